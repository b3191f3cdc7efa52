#include "checkerboard/perimeter/links.hpp"

namespace polyperim {

// The leaves v + e and u + f have common neighbours in three cases.
void Links::build(const Frame& frame, const Reach& reach, bool spare_axes) {
  const std::size_t most = frame.leaves() * frame.leaves();
  if (links_.size() < most) {
    links_.resize(most);
    points_.resize(most);
  }
  const Flag* const flag_at = reach.by_point().data();
  Link* const links = links_.data();
  Point* const points = points_.data();
  std::size_t end = 0;
  const auto add = [&](std::uint16_t one, std::uint16_t other, Point point, Flag earlier) {
    links[end] = {one, other, flag_at[point], earlier};
    points[end++] = point;
  };
  const auto add_both = [&](std::uint16_t one, std::uint16_t other, Point first, Point second) {
    add(one, other, first, kAlwaysReached);
    if (second != first) add(one, other, second, flag_at[first]);
  };

  // u = v, and e and f are on different axes: they share v + e + f.
  for (int v = 0; v < frame.cells(); ++v) {
    const Directions directions = frame.leaf_directions(v);
    for (int e : Members(directions)) {
      const std::uint16_t leaf = frame.leaf_at(v, e);
      const auto around = frame.points().around(v, e);
      for (int f : Members(directions & ((Directions{1} << (e & ~1)) - 1))) {
        add(frame.leaf_at(v, f), leaf, around[f], kAlwaysReached);
      }
    }
  }
  // u = v + a + b, and f = e: they share v + e + a and v + e + b.
  for (const auto& [v, u, steps] : frame.at_two()) {
    for (int e : Members(frame.leaf_directions(v) & frame.leaf_directions(u))) {
      const auto around = frame.points().around(v, e);
      add_both(frame.leaf_at(v, e), frame.leaf_at(u, e), around[steps[0]], around[steps[1]]);
    }
  }
  // u = v + e + a + b - f: they share v + e + a and v + e + b.
  for (const LongPath& path : frame.points().at_four()) {
    const Directions from_u = path.back & frame.leaf_directions(path.to);
    if (from_u == 0) continue;
    for (int e : Members(path.forth & frame.leaf_directions(path.from))) {
      const auto around = frame.points().around(path.from, e);
      for (int f : Members(from_u & ~opposites(path.once & Directions{1} << e))) {
        const auto [a, b] = path.middle(e, f ^ 1);
        add_both(frame.leaf_at(path.from, e), frame.leaf_at(path.to, f), around[a], around[b]);
      }
    }
  }
  size_ = end;

  on_new_axis_.clear();
  if (!spare_axes) return;
  for (const ShortPath& path : frame.at_two()) {
    Flag earlier = kAlwaysReached;
    for (int c : Members(frame.connectors_at(path.from) & frame.connectors_at(path.to))) {
      on_new_axis_.push_back(
          {std::uint16_t(path.from), std::uint16_t(path.to), flag_of_connector(c), earlier});
      earlier = flag_of_connector(c);
    }
  }
}

}  // namespace polyperim
