// What the vector kernels take and give.
#pragma once

#include <memory>

#include "checkerboard/perimeter/completions.hpp"
#include "checkerboard/perimeter/tables.hpp"
#include "common/stop_flag.hpp"

namespace polyperim {

inline constexpr int kNoScore = 255;  // marks a lane that holds no polycube

// To each connecting set add the shared leaves, and then the missing cells in every way, from the
// leaves below `limit` and from new axes.
struct Assignment {
  std::span<const std::span<const Connectors>> sets;  // by the number of cells missing
  std::span<const int> shared_leaves;                 // decreasing, and not below the limit
  int limit;
  int spare_axes;
};

// One thread's working memory, and the code for one instruction set.
class Kernel {
 public:
  virtual ~Kernel() = default;
  virtual void complete(Tables& tables, const Assignment& assignment, Completions& completions) = 0;
};

// The kernel with the widest vectors that this processor has, up to so many bytes. Below 16, it is
// the one that every processor of this architecture can run.
std::unique_ptr<Kernel> make_kernel(int most_bytes, const StopFlag& stop);

bool avx2_available();

std::unique_ptr<Kernel> baseline_kernel(const StopFlag& stop);

// For x86-64 only.
std::unique_ptr<Kernel> sse4_kernel(const StopFlag& stop);
std::unique_ptr<Kernel> avx2_kernel(const StopFlag& stop);
std::unique_ptr<Kernel> avx512_kernel(const StopFlag& stop);

}  // namespace polyperim
