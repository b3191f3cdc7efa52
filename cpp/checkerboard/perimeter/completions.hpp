// What one piece of work finds, before it is weighed by the skeleton's symmetry.
//
// The *score* of the other colour class O is the number of steps from O that arrive at a cell of S
// or at a point already reached. It is overlap(O) + m, and fits a byte.
#pragma once

#include <algorithm>
#include <vector>

#include "checkerboard/perimeter/frame.hpp"

namespace polyperim {

inline constexpr int kScores = 256;

// Sets O by their score, and by the number of given new axes that they use, all of them.
class Completions {
 public:
  // The counts by score, to be added to for the scores first..end-1.
  Count* open(int new_axes, int first, int end) {
    Row& row = rows_[new_axes];
    row.first = std::min(row.first, first);
    row.end = std::max(row.end, end);
    used_ = std::max(used_, new_axes + 1);
    return row.counts.data();
  }

  // Empties the table into visit(new axes, first score, counts from that score on).
  void drain(auto&& visit) {
    for (int new_axes = 0; new_axes < used_; ++new_axes) {
      Row& row = rows_[new_axes];
      if (row.first >= row.end) continue;
      const auto counts = std::span(row.counts).subspan(row.first, row.end - row.first);
      visit(new_axes, row.first, std::span<const Count>(counts));
      std::ranges::fill(counts, 0);
      row.first = kScores;
      row.end = 0;
    }
    used_ = 0;
  }

 private:
  struct Row {
    int first = kScores, end = 0;
    std::array<Count, kScores> counts{};
  };

  std::vector<Row> rows_ = std::vector<Row>(kMaxOtherCells + 1);
  int used_ = 0;
};

}  // namespace polyperim
