// What the vector kernels take and give.
//
// The kernels work out the *score* of the other colour class O: the number of steps from O that
// arrive at a cell of S or at a point already reached. It is overlap(O) + m, and fits a byte.
#pragma once

#include <algorithm>
#include <memory>
#include <span>

#include "checkerboard/perimeter/partial.hpp"
#include "common/stop_flag.hpp"

namespace polyperim {

inline constexpr int kNoScore = 255;  // marks a lane that holds no polycube; sums saturate there

struct Range {
  int least = kNoScore, most = -1;
  bool empty() const { return least > most; }
};

// Scores of the completions that add `new_axes` axes, in arrangements with `stabiliser` symmetries.
// One call of a kernel is a piece of bounded work, so the counts stay far below 2^64.
struct ScoreCounts {
  int new_axes = 0;
  std::uint64_t stabiliser = 1;
  Range range;                                  // the counts outside it are zero
  std::array<std::uint64_t, 256 + 16> count{};  // vector code may add zeros past the range

  std::uint64_t* include(int least, int most) {
    range = {std::min(range.least, least), std::max(range.most, most)};
    return count.data();
  }

  void reset(int axes, std::uint64_t symmetries) {
    for (int score = range.least; score <= range.most; ++score) count[score] = 0;
    new_axes = axes, stabiliser = symmetries, range = {};
  }
};

struct Assignment {
  const Frame& frame;
  std::span<const int> shared_leaves;  // taken by all the partials
  int spare_axes;
};

// One thread's working memory, and the code for one instruction set.
class Kernel {
 public:
  virtual ~Kernel() = default;

  // Counts all completions of the partials, and empties the queues. The partials have one limit
  // and no leaves of their own. The result lives until the next call.
  virtual std::span<const ScoreCounts> complete(const Assignment& assignment,
                                                std::span<Queue> queues) = 0;
};

bool avx2_available();
std::unique_ptr<Kernel> avx2_kernel(const StopFlag& stop);
std::unique_ptr<Kernel> portable_kernel(const StopFlag& stop);

}  // namespace polyperim
