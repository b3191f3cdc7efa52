// Polycubes under way: a connecting set and some leaves, with cells still missing.
#pragma once

#include <vector>

#include "checkerboard/perimeter/frame.hpp"

namespace polyperim {

inline constexpr int kMaxOtherCells = 32;  // |O|

// Stands for all the ways to add the missing cells, from leaves below `limit` and from new axes.
struct Partial {
  static constexpr int kMostLeaves = 3;
  static constexpr std::uint16_t kNone = kMaxCandidates;

  Connectors connectors;
  std::uint16_t limit;
  std::array<std::uint16_t, kMostLeaves> leaves{kNone, kNone, kNone};

  Partial with(std::uint16_t leaf) const {
    return {connectors, leaf, {leaf, leaves[0], leaves[1]}};
  }
};

using Queue = std::vector<Partial>;
using Queues = std::array<Queue, kMaxOtherCells + 1>;  // by the number of cells missing

// C(options, missing), as a measure of work that cannot overflow.
inline double choices(int options, int missing) {
  constexpr int kRows = kMaxLeaves + 2 * kMaxCells + 1;
  static constexpr auto kTable = [] {
    std::array<std::array<double, kRows>, kMaxOtherCells + 1> table{};
    table[0].fill(1);
    for (int k = 1; k <= kMaxOtherCells; ++k) {
      for (int n = 1; n < kRows; ++n) table[k][n] = table[k - 1][n - 1] + table[k][n - 1];
    }
    return table;
  }();
  return kTable[missing][options];
}

}  // namespace polyperim
