// Leaves outside the skeleton's axes, for a whole batch at once.
//
// A new axis is an unordered pair (X, Y) of sets of cells, not both empty: those with a leaf on
// either side. Multisets of such pairs are listed in decreasing order, each once. One side X adds
//
//   sum over v in X of (1 + deg v + leaves of earlier new axes on v)
//     + sum over the connectors c not taken of max(0, |cells of c in X| - 1)
//
// to the score, and 1 to the gain of every leaf on a cell of X.
#pragma once

#include "checkerboard/perimeter/simd/batch.hpp"
#include "checkerboard/perimeter/subsets.hpp"

namespace polyperim {

template <class Isa, int Width>
class NewAxes {
 public:
  using Row = Lanes<Isa, Width>;

  NewAxes(Batch<Isa, Width>& batch, Histograms<Isa>& histograms)
      : batch_(batch), histograms_(histograms) {}

  // Counts the completions of the loaded batch that use at least one new axis.
  void complete(const Assignment& assignment, const Subsets& subsets, int missing) {
    subsets_ = &subsets;
    spare_axes_ = assignment.spare_axes;
    const int count = subsets.up_to(missing), room = count * std::min(missing, spare_axes_);
    if (std::ssize(sides_) < room) sides_.resize(room);
    tabulate_sides(assignment.frame, count);
    add_axis({.last = {count, 0}}, missing, batch_.score(), sides_.data());
  }

 private:
  struct Axis {
    int x, y;  // the ranks of X >= Y
    bool operator==(const Axis&) const = default;
  };

  struct Arrangement {
    int axes = 0;
    std::uint64_t stabiliser = 1;  // at most 18! < 2^64
    Axis last{};
    int repeats = 0;  // of the last axis

    // Its symmetries flip an axis with X = Y, and permute equal axes.
    Arrangement with(Axis axis) const {
      const int equal = axis == last ? repeats + 1 : 1;
      return {axes + 1, stabiliser * equal * (axis.x == axis.y ? 2 : 1), axis, equal};
    }
  };

  // What each side adds as the first new axis, by adding one cell to a smaller set.
  void tabulate_sides(const Frame& frame, int count) {
    Row* const sides = sides_.data();
    const Row one = Row::all(1);
    sides[0] = Row::all(0);
    for (int v = 0; v < frame.cells(); ++v) {
      Row single = one;
      for (int c : Members(frame.connectors_at(v))) single += batch_.holds(frame.leaves() + c);
      sides[1 + v] = single;
    }
    for (int leaf : batch_.taken_leaves()) sides[1 + frame.cell_of(leaf)] += batch_.holds(leaf);
    for (int rank = 1 + frame.cells(); rank < count; ++rank) {
      const Cells set = subsets_->at(rank), rest = set & (set - 1);
      const int v = lowest(set);
      Connectors near_rest = 0;
      for (int u : Members(rest)) near_rest |= frame.connectors_at(u);
      Row sum = sides[subsets_->rank(rest)] + sides[1 + v];
      for (int c : Members(frame.connectors_at(v) & near_rest)) {
        sum += one - batch_.holds(frame.leaves() + c);
      }
      sides[rank] = sum;
    }
  }

  // Lists the next axis, at most the last one. `sides` includes the term for earlier axes.
  void add_axis(const Arrangement& before, int missing, const Row score, Row* sides) {
    const Subsets& subsets = *subsets_;
    const int plain = histograms_.channel(before.axes + 1, before.stabiliser);
    const auto channel = [&](const Arrangement& now) {
      if (now.stabiliser == before.stabiliser) return plain;
      return histograms_.channel(now.axes, now.stabiliser);
    };
    const bool may_go_on = before.axes + 1 < spare_axes_;
    const int count = std::min(subsets.up_to(missing), before.last.x + 1);

    for (int y = 0; y < std::min(count, subsets.up_to(missing / 2)); ++y) {
      const Row with_y = score + sides[y];
      const int after_y = missing - subsets.size(y);
      int x = std::max(y, 1);
      int end = std::min(subsets.up_to(after_y), before.last.x + (y <= before.last.y));

      for (; x < std::min(end, subsets.up_to(after_y - 1)); ++x) {  // cells are left
        const Arrangement now = before.with({x, y});
        const int left = after_y - subsets.size(x);
        const Row with_both = with_y + sides[x];
        const PerCell<std::uint8_t> outside = outside_;
        subsets.add_members(x, outside_), subsets.add_members(y, outside_);
        if (left <= batch_.limit()) batch_.add_leaves(left, with_both, channel(now), outside_);
        if (may_go_on) {
          raise_sides(sides, sides + count, std::min(subsets.up_to(left), x + 1), now.last);
          add_axis(now, left, with_both, sides + count);
        }
        outside_ = outside;
      }

      // No cell is left. Only the first and the last X can bring a new symmetry.
      const auto alone = [&](int x) {
        batch_.add_leaves(0, with_y + sides[x], channel(before.with({x, y})));
      };
      if (x < end && x == y) alone(x++);
      if (x < end && Axis{end - 1, y} == before.last) alone(--end);
      while (x < end) {
        const int rows = std::min(end - x, kMaxLeaves);
        Row* scores = histograms_.template append<Width>(plain, rows);
        for (int k = 0; k < rows; ++k) scores[k] = with_y + sides[x++];
      }
    }
  }

  // A side meets the leaves of `axis` once for each of its cells that has one.
  void raise_sides(const Row* sides, Row* raised, int count, Axis axis) const {
    const Subsets& subsets = *subsets_;
    const Cells x = subsets.at(axis.x), y = subsets.at(axis.y);
    for (int rank = 0; rank < count; ++rank) {
      const Cells set = subsets.at(rank);
      raised[rank] = sides[rank] + Row::all(subsets.size_of(set & x) + subsets.size_of(set & y));
    }
  }

  Batch<Isa, Width>& batch_;
  Histograms<Isa>& histograms_;
  const Subsets* subsets_ = nullptr;
  int spare_axes_ = 0;
  std::vector<Row> sides_;           // by rank, for one depth of the recursion after another
  PerCell<std::uint8_t> outside_{};  // the leaves of the axes placed so far, on each cell
};

}  // namespace polyperim
