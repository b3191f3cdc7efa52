// The kernel for x86-64 processors with SSE4.1: vectors of 16 bytes, as in baseline.cpp.

#include "checkerboard/perimeter/simd/target.hpp"

#if defined(__x86_64__)

#include <immintrin.h>

POLYPERIM_BEGIN_TARGET("sse4.1")

#include "checkerboard/perimeter/simd/vector_kernel.hpp"

namespace polyperim {
namespace {

struct Sse4 {
  using Row = std::uint8_t __attribute__((vector_size(16)));
  using Words = std::uint16_t __attribute__((vector_size(16)));
  using Sums = std::uint64_t __attribute__((vector_size(16)));
  static constexpr bool kShuffles = true;

  static Sums sums(Row row) { return Sums(_mm_sad_epu8(__m128i(row), __m128i{})); }

  static Row look_up(Row table, Row index) {
    return Row(_mm_shuffle_epi8(__m128i(table), __m128i(index)));
  }
};

Kernel* new_kernel(const StopFlag& stop) { return new VectorKernel<Sse4>(stop); }

}  // namespace
}  // namespace polyperim

POLYPERIM_END_TARGET

std::unique_ptr<polyperim::Kernel> polyperim::sse4_kernel(const StopFlag& stop) {
  return std::unique_ptr<Kernel>(new_kernel(stop));
}

#endif
