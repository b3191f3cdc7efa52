// Polyominoes of all sizes up to n by transfer matrix. A unit is one width of their bounding box.
#pragma once

#include "common/search.hpp"
#include "transfer/sweep.hpp"

namespace polyperim {

// The largest n. Totals are limited by the rows of a boundary, and perimeters by 64-bit counters,
// which are checked. A tally's entries are below A(n) < 6.75^n, and so for n <= 46 below 2^128.
constexpr int transfer_limit(bool perimeter) { return perimeter ? 38 : 46; }

// The width of each unit, with the costliest first. Checkpoints and shards depend on this order.
std::vector<int> transfer_widths(int n);

// Fixed polyominoes by (size, perimeter), or else by (size, longer side, shorter side).
class TransferSearch final : public Search {
 public:
  TransferSearch(int n, bool perimeter, transfer::Route route = transfer::Route::kFirst);

  // A unit cannot pause: this returns after the first one that ends past its time.
  Outcome run(const std::vector<Task>& tasks, double seconds, const StopFlag& stop) const override;
  std::uint64_t scale() const override { return 1; }

 private:
  int n_;
  bool perimeter_;
  transfer::Route route_;
  std::vector<int> widths_;
};

}  // namespace polyperim
