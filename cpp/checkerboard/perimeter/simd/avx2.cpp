// The kernel for x86-64 processors with AVX2, chosen at run time.

// Shared inline code is included first, so that it is not compiled for AVX2.
#include <algorithm>
#include <optional>
#include <stdexcept>
#include <utility>

#include "checkerboard/perimeter/kernel.hpp"
#include "checkerboard/perimeter/subsets.hpp"

#if defined(__x86_64__)

#include <immintrin.h>

#if defined(__clang__)
#pragma clang attribute push(__attribute__((target("avx2,bmi,bmi2"))), apply_to = function)
#else
#pragma GCC push_options
#pragma GCC target("avx2,bmi,bmi2")
#endif

#include "checkerboard/perimeter/simd/vector_kernel.hpp"

namespace polyperim {
namespace {

struct Avx2 {
  using Vector = std::uint8_t __attribute__((vector_size(32)));
  using Words = std::uint16_t __attribute__((vector_size(32)));

  static unsigned sum(Words w) {
    const __m256i pairs = _mm256_add_epi32(_mm256_srli_epi32(__m256i(w), 16),
                                           _mm256_blend_epi16(__m256i(w), __m256i{}, 0xAA));
    __m128i rest = _mm_add_epi32(_mm256_castsi256_si128(pairs), _mm256_extracti128_si256(pairs, 1));
    rest = _mm_add_epi32(rest, _mm_unpackhi_epi64(rest, rest));
    return _mm_cvtsi128_si32(_mm_add_epi32(rest, _mm_srli_epi64(rest, 32)));
  }

  static Vector add(Vector a, Vector b) { return Vector(_mm256_adds_epu8(__m256i(a), __m256i(b))); }

  static int least(Vector v) {
    __m128i half =
        _mm_min_epu8(_mm256_castsi256_si128(__m256i(v)), _mm256_extracti128_si256(__m256i(v), 1));
    half = _mm_min_epu8(half, _mm_srli_epi16(half, 8));
    return _mm_extract_epi16(_mm_minpos_epu16(half), 0);
  }

  // Adds to counts[s] how often each s in least..most occurs. No other score does, but kNoScore.
  static void count(const Vector* scores, int size, int least, int most, std::uint64_t* counts) {
    for (int first = least; first <= most;) {
      const int needed = (most - first) / 2 + 1;  // pairs of bins; registers hold six
      switch (needed > 6 ? (needed + 1) / 2 : needed) {
        case 1:
        case 2:
        case 3:
          first += count_window<3>(scores, size, first, counts);
          break;
        case 4:
          first += count_window<4>(scores, size, first, counts);
          break;
        case 5:
          first += count_window<5>(scores, size, first, counts);
          break;
        default:
          first += count_window<6>(scores, size, first, counts);
      }
    }
  }

 private:
  // Nibble counters. One shuffle maps the scores 2p and 2p + 1 of the window to the bytes 0x01 and
  // 0x10, and all others to 0, so one addition counts two bins in 32 lanes. Nibbles are moved to
  // bytes after 15 vectors, and bytes to words after 255. Returns the width of the window.
  template <int Pairs>
  static int count_window(const Vector* scores, int size, int first, std::uint64_t* counts) {
    const Vector place = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15,
                          0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    Vector table[Pairs];
    for (std::uint8_t p = 0; p < Pairs; ++p) {
      table[p] = Vector(place / 2 == p) & ((place & 1) * 15 + 1);
    }
    for (int start = 0; start < size; start += 255) {
      const int end = std::min(size, start + 255);
      Vector bytes[2 * Pairs] = {};
      for (int k = start; k < end;) {
        Vector nibbles[Pairs] = {};
        for (const int stop = std::min(end, k + 15); k < stop; ++k) {
          // A shuffle gives 0 where the top bit is set, as it now is outside first..first+15.
          const Vector index = add(scores[k] - static_cast<std::uint8_t>(first), Vector{} + 0x70);
          for (int p = 0; p < Pairs; ++p) {
            nibbles[p] += Vector(_mm256_shuffle_epi8(__m256i(table[p]), __m256i(index)));
          }
        }
        for (int p = 0; p < Pairs; ++p) {
          bytes[2 * p] += nibbles[p] & 15;
          bytes[2 * p + 1] += nibbles[p] >> 4;
        }
      }
      for (int p = 0; p < Pairs; ++p) {
        const __m256i even = _mm256_sad_epu8(__m256i(bytes[2 * p]), __m256i{});
        const __m256i odd = _mm256_sad_epu8(__m256i(bytes[2 * p + 1]), __m256i{});
        const __m256i sums = _mm256_unpacklo_epi64(even, odd) + _mm256_unpackhi_epi64(even, odd);
        auto* pair = reinterpret_cast<__m128i*>(counts + first + 2 * p);
        _mm_storeu_si128(pair, _mm_loadu_si128(pair) + _mm256_castsi256_si128(sums) +
                                   _mm256_extracti128_si256(sums, 1));
      }
    }
    return 2 * Pairs;
  }
};

std::unique_ptr<Kernel> make_kernel(const StopFlag& stop) {
  return std::unique_ptr<Kernel>(new VectorKernel<Avx2>(stop));
}

}  // namespace
}  // namespace polyperim

#if defined(__clang__)
#pragma clang attribute pop
#else
#pragma GCC pop_options
#endif

namespace polyperim {

bool avx2_available() { return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"); }
std::unique_ptr<Kernel> avx2_kernel(const StopFlag& stop) { return make_kernel(stop); }

}  // namespace polyperim

#else

namespace polyperim {

bool avx2_available() { return false; }
std::unique_ptr<Kernel> avx2_kernel(const StopFlag&) {
  throw std::logic_error("this processor has no AVX2");
}

}  // namespace polyperim

#endif
