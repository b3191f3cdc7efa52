// The subsets of m cells, ranked by size, so that those of at most k cells come first.
// The empty set has rank 0, and the cell v alone has rank 1 + v.
#pragma once

#include <algorithm>
#include <vector>

#include "checkerboard/perimeter/partial.hpp"

namespace polyperim {

class Subsets {
 public:
  explicit Subsets(int cells) : sets_(only(cells)), ranks_(only(cells)), sizes_(only(cells)) {
    for (Cells set = 0; set < only(cells); ++set) sizes_[sets_[set] = set] = std::popcount(set);
    std::ranges::stable_sort(sets_, {}, [&](Cells set) { return sizes_[set]; });
    ends_.fill(only(cells));
    for (int rank = 0; Cells set : sets_) {
      ranks_[set] = rank;
      ends_[sizes_[set]] = ++rank;
      members_.emplace_back();
      for (int v : Members(set)) members_.back()[v] = 1;
    }
  }

  Cells at(int rank) const { return sets_[rank]; }
  int rank(Cells set) const { return ranks_[set]; }
  int size_of(Cells set) const { return sizes_[set]; }
  int size(int rank) const { return size_of(at(rank)); }

  // The number of subsets with at most `size` cells.
  int up_to(int size) const { return ends_[size]; }

  void add_members(int rank, PerCell<std::uint8_t>& counts) const {
    const PerCell<std::uint8_t> members = members_[rank];
    for (int v = 0; v < kMaxCells; ++v) counts[v] += members[v];
  }

 private:
  std::vector<std::uint16_t> sets_, ranks_;
  std::vector<std::uint8_t> sizes_;
  std::vector<PerCell<std::uint8_t>> members_;
  std::array<int, kMaxOtherCells + 1> ends_;
};

}  // namespace polyperim
