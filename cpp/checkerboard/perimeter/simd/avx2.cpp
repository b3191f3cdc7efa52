// The kernel for x86-64 processors with AVX2.

#include "checkerboard/perimeter/simd/target.hpp"

#if defined(__x86_64__)

#include <immintrin.h>

POLYPERIM_BEGIN_TARGET("avx2,bmi,bmi2")

#include "checkerboard/perimeter/simd/vector_kernel.hpp"

namespace polyperim {
namespace {

struct Avx2 {
  using Row = std::uint8_t __attribute__((vector_size(32)));
  using Words = std::uint16_t __attribute__((vector_size(32)));
  using Sums = std::uint64_t __attribute__((vector_size(32)));
  static constexpr bool kShuffles = true;

  static Sums sums(Row row) { return Sums(_mm256_sad_epu8(__m256i(row), __m256i{})); }

  static Row look_up(Row table, Row index) {
    return Row(_mm256_shuffle_epi8(__m256i(table), __m256i(index)));
  }
};

Kernel* new_kernel(const StopFlag& stop) { return new VectorKernel<Avx2>(stop); }

}  // namespace
}  // namespace polyperim

POLYPERIM_END_TARGET

std::unique_ptr<polyperim::Kernel> polyperim::avx2_kernel(const StopFlag& stop) {
  return std::unique_ptr<Kernel>(new_kernel(stop));
}

#endif
