#include "checkerboard/perimeter/frame.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace polyperim {
namespace {

// A vector as sum_a x_a 16^a modulo 2^64. This is linear, and one to one for |x_a| <= 4.
using Packed = std::uint64_t;

// The unit steps, in order of their axes, that add up to a vector of this L1 length.
template <int Length>
std::array<int, Length> steps_of(Packed vector) {
  std::array<int, Length> steps;
  for (int& step : steps) {
    const int shift = lowest(vector) & ~3;
    step = shift / 2 + static_cast<int>(vector >> (shift + 3) & 1);
    vector -= static_cast<Packed>(sign_of(step)) << shift;
  }
  return steps;
}

// A number for each unordered pair of directions, the small directions first.
constexpr auto kPairNumber = [] {
  std::array<std::array<std::uint16_t, kMaxDirections>, kMaxDirections> table{};
  for (int e = 0; e < kMaxDirections; ++e) {
    for (int f = 0; f <= e; ++f) table[e][f] = table[f][e] = e * (e + 1) / 2 + f;
  }
  return table;
}();

}  // namespace

void Frame::build(const Skeleton& skeleton, bool reversed) {
  cells_ = skeleton.size;
  directions_ = 2 * skeleton.axes;
  position_ = {};
  for (int axis = 0; axis < skeleton.axes; ++axis) {
    for (int v = 0; v < cells_; ++v) {
      position_[v] += static_cast<Packed>(skeleton.column[axis][v]) << (4 * axis);
    }
  }
  number_points(skeleton);
  number_candidates(skeleton, reversed);
  list_steps();
  has_links_ = false;
}

// No search for equal points is needed. Each cell first numbers the points two steps away as if it
// were alone. It then takes over the numbers that earlier cells gave: at distance 2 it shares the
// neighbours of their connectors, and at distance 4 the points halfway.
void Frame::number_points(const Skeleton& skeleton) {
  for (int v = 0; v < cells_; ++v) {
    auto& own = point_[v];
    const auto set = [&](int e, int f, std::uint16_t point) { own[e][f] = own[f][e] = point; };
    const std::uint16_t first = 1 + v * points_per_cell();
    for (int e = 0; e < directions_; ++e) {
      for (int f = 0; f < kMaxDirections; ++f) own[e][f] = first + kPairNumber[e][f];
      own[e][e ^ 1] = kInSkeleton;
    }
    touches_[v].fill(only(v));
    for (int u : Members(Cells{skeleton.at_two[v]})) {
      const auto [a, b] = steps_of<2>(position_[u] - position_[v]);
      touches_[v][a] |= only(u), touches_[v][b] |= only(u);
      set(a, b, kInSkeleton);
      if (u > v) continue;
      for (int e = 0; e < directions_; ++e) {
        set(a, e, point_[u][b ^ 1][e]);
        set(b, e, point_[u][a ^ 1][e]);
      }
    }
    for (int u : Members(skeleton.at_four[v] & first_cells(v))) {
      const auto [a, b, c, d] = steps_of<4>(position_[u] - position_[v]);
      const auto halfway = [&](int e, int f, int g, int h) {
        set(e, f, point_[u][g ^ 1][h ^ 1]);
        set(g, h, point_[u][e ^ 1][f ^ 1]);
      };
      halfway(a, b, c, d), halfway(a, c, b, d), halfway(a, d, b, c);
    }
  }
}

void Frame::number_candidates(const Skeleton& skeleton, bool reversed) {
  leaves_ = connectors_ = 0;
  for (int e = 0; e < directions_; ++e) {
    for (int v = 0; v < cells_; ++v) {  // by direction first, so that the low leaves have few links
      candidates_[leaves_] = {touches_[v][e], std::uint8_t(v), std::uint8_t(e)};
      leaves_ += !several(touches_[v][e]);
    }
  }
  // A connector is listed by its two lowest cells, so that twins come together.
  Candidate* const connectors = candidates_.data() + leaves_;
  for (int v = 0; v < cells_; ++v) {
    for (int u : Members(skeleton.at_two[v] & ~first_cells(v))) {
      if (connectors_ + 2 >= kMaxConnectors) throw std::overflow_error("too many connectors");
      const auto steps = steps_of<2>(position_[u] - position_[v]);
      for (int k = 0; k < 2; ++k) {
        const std::uint16_t touches = touches_[v][steps[k]];
        connectors[connectors_] = {touches, std::uint8_t(v), std::uint8_t(steps[k])};
        connectors_ += ((touches & first_cells(u)) == only(v)) & (k == 0 || steps[0] != steps[1]);
      }
    }
  }
  if (reversed) {
    std::reverse(candidates_.data(), connectors);
    std::reverse(connectors, connectors + connectors_);
  }
  connectors_at_ = {};
  first_twins_ = 0;
  for (int c = 0; c < connectors_; ++c) {
    connectors[c].count = 0;
    for (int v : Members(joined_by(c)))
      connectors_at_[v] |= Connectors{1} << c, ++connectors[c].count;
    if (c > 0) first_twins_ |= Connectors{joined_by(c) == joined_by(c - 1)} << (c - 1);
  }
}

void Frame::list_steps() {
  reached_.assign(points(), false);
  std::uint8_t* const reached = reached_.data();
  reached[kInSkeleton] = true;
  std::size_t firsts = 0, laters = 0;
  for (std::uint16_t c = leaves_; c < leaves_ + connectors_; ++c) {
    for (std::uint16_t point : neighbours(c)) {
      const bool later = std::exchange(reached[point], true);
      first_steps_[firsts] = later_steps_[laters] = {point, c};
      firsts += !later;
      laters += later & (point != kInSkeleton);
    }
  }
  firsts_ = firsts, laters_ = laters;
}

// A connector is known by its cells and its neighbours.
int Frame::image_of(int connector, const Symmetry& symmetry) const {
  const Candidate& from = candidates_[leaves_ + connector];
  const int cell = symmetry.cell[from.cell], direction = symmetry.direction[from.direction];
  for (int c : Members(connectors_at_[cell])) {
    if (joined_by(c) == touches_[cell][direction] &&
        std::ranges::equal(neighbours(leaves_ + c),
                           std::span(point_[cell][direction]).first(directions_))) {
      return c;
    }
  }
  throw std::logic_error("a symmetry does not map connectors to connectors");
}

// The leaves seen so far at a point form a chain of slots, a slot being (leaf + 1, direction).
// Entries are written first and kept by advancing the end, since a branch would be unpredictable.
void Frame::build_links() {
  if (std::exchange(has_links_, true)) return;
  last_slot_.assign(points(), 0);
  slot_before_.resize((leaves_ + 1) * kMaxDirections);
  std::array<Link, kMaxLeaves> last_link;  // by lower leaf
  int end = 0;
  for (int leaf = 0; leaf < leaves_; ++leaf) {
    if (std::ssize(links_) <= end + 2 * leaf) links_.resize(2 * (end + 2 * leaf + 1));
    const int first = first_link_[leaf] = end;
    const std::uint16_t upper = leaf;
    last_link[leaf] = {};
    for (int slot = (leaf + 1) * kMaxDirections; std::uint16_t point : neighbours(leaf)) {
      const std::uint16_t before = slot_before_[slot] = std::exchange(last_slot_[point], slot);
      links_[end] = {point, before, upper, 0};
      end += (before != 0) & (point != kInSkeleton);
      ++slot;
    }
    for (int k = first; k < end; ++k) {  // follow the chains, and turn slots into leaves
      const std::uint16_t point = links_[k].point, slot = links_[k].lower,
                          before = slot_before_[slot];
      const int lower = links_[k].lower = slot / kMaxDirections - 1;
      const Link last = std::exchange(last_link[lower], {point, 0, upper, 0});
      links_[k].earlier = last.point * (last.upper == upper);
      links_[end] = {point, before, upper, 0};
      end += before != 0;
    }
  }
  first_link_[leaves_] = end;
}

}  // namespace polyperim
