// The kernel for x86-64 processors with AVX-512BW.

#include "checkerboard/perimeter/simd/target.hpp"

#if defined(__x86_64__)

#include <immintrin.h>

POLYPERIM_BEGIN_TARGET("avx512bw,avx512vl,bmi,bmi2")

#include "checkerboard/perimeter/simd/vector_kernel.hpp"

namespace polyperim {
namespace {

struct Avx512 {
  using Row = std::uint8_t __attribute__((vector_size(64)));
  using Words = std::uint16_t __attribute__((vector_size(64)));
  using Sums = std::uint64_t __attribute__((vector_size(64)));
  static constexpr bool kShuffles = true;

  static Sums sums(Row row) { return Sums(_mm512_sad_epu8(__m512i(row), __m512i{})); }

  static Row look_up(Row table, Row index) {
    return Row(_mm512_shuffle_epi8(__m512i(table), __m512i(index)));
  }
};

Kernel* new_kernel(const StopFlag& stop) { return new VectorKernel<Avx512>(stop); }

}  // namespace
}  // namespace polyperim

POLYPERIM_END_TARGET

std::unique_ptr<polyperim::Kernel> polyperim::avx512_kernel(const StopFlag& stop) {
  return std::unique_ptr<Kernel>(new_kernel(stop));
}

#endif
