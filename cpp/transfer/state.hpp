// A state of the sweep: a boundary, and the counts of the sets of decided cells that have it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <type_traits>
#include <vector>

#include "common/tally.hpp"
#include "transfer/boundary.hpp"

namespace polyperim::transfer {

// Split by perimeter, counts are smaller and far more numerous. The merger checks both kinds.
template <bool kPerimeter>
using Counter = std::conditional_t<kPerimeter, std::uint64_t, Count>;

// The integers from `begin` up to, but without, `end`.
struct Range {
  std::int16_t begin, end;

  constexpr Range(int from, int to) : begin(from), end(to) {}

  int length() const { return end - begin; }
  Range shifted(int by) const { return {begin + by, end + by}; }
  Range hull(Range other) const { return {std::min(begin, other.begin), std::max(end, other.end)}; }
};

inline constexpr Range kJustZero(0, 1);
inline constexpr Range kNoRange(INT16_MAX, INT16_MIN);  // changes no hull

// The counts are a dense block, with a row for each size. The columns are for the excess of the
// perimeter over the size, which leaves fewer zeros than the perimeter would. Totals have just one.
template <bool kPerimeter>
struct State {
  Boundary boundary{};
  Range sizes = kNoRange, excess = kPerimeter ? kNoRange : kJustZero;
  int stride = 0;                        // from row to row
  Counter<kPerimeter>* block = nullptr;  // in its page

  int area() const { return sizes.length() * stride; }

  Counter<kPerimeter>& at(int size, int column) const {
    if (!kPerimeter) return block[size - sizes.begin];
    return block[(size - sizes.begin) * stride + (column - excess.begin)];
  }

  // Drops the columns of zeros at both ends, which pruned sizes leave behind.
  void trim() {
    const auto is_zero = [&](int column) {
      Counter<kPerimeter> bits = 0;
      for (int size = sizes.begin; size < sizes.end; ++size) bits |= at(size, column);
      return bits == 0;
    };
    while (excess.length() > 1 && is_zero(excess.end - 1)) --excess.end;
    while (excess.length() > 1 && is_zero(excess.begin)) {
      ++excess.begin;
      ++block;
    }
  }
};

// Some states, and the memory of their blocks.
template <bool kPerimeter>
struct Page {
  std::vector<State<kPerimeter>> states;
  std::vector<Counter<kPerimeter>> counts;
};

}  // namespace polyperim::transfer
