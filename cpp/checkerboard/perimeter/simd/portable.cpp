// The kernel for any processor, in 16-byte vectors that the compiler maps to what there is.

#include <algorithm>
#include <optional>
#include <utility>

#include "checkerboard/perimeter/simd/vector_kernel.hpp"

namespace polyperim {
namespace {

struct Portable {
  using Vector = std::uint8_t __attribute__((vector_size(16)));
  using Words = std::uint16_t __attribute__((vector_size(16)));

  static unsigned sum(Words w) {
    unsigned result = 0;
    for (std::size_t k = 0; k < sizeof w / 2; ++k) result += w[k];
    return result;
  }

  static Vector add(Vector a, Vector b) { return a + (b < ~a ? b : ~a); }

  static int least(Vector v) {
    std::uint8_t result = v[0];
    for (std::size_t k = 1; k < sizeof v; ++k) result = std::min<std::uint8_t>(result, v[k]);
    return result;
  }

  // Adds to counts[s] how often each s in least..most occurs. A match compares as -1.
  static void count(const Vector* scores, int size, int least, int most, std::uint64_t* counts) {
    constexpr int kBins = 4, kRun = 255;  // a byte counts to 255
    for (int first = least; first <= most; first += kBins) {
      for (int start = 0; start < size; start += kRun) {
        Vector matches[kBins] = {};
        for (int k = start; k < std::min(size, start + kRun); ++k) {
          for (int b = 0; b < kBins; ++b) {
            matches[b] -= Vector(scores[k] == static_cast<std::uint8_t>(first + b));
          }
        }
        for (int b = 0; b < kBins && first + b <= most; ++b) {
          unsigned sum = 0;
          for (std::size_t lane = 0; lane < sizeof(Vector); ++lane) sum += matches[b][lane];
          counts[first + b] += sum;
        }
      }
    }
  }
};

}  // namespace

std::unique_ptr<Kernel> portable_kernel(const StopFlag& stop) {
  return std::make_unique<VectorKernel<Portable>>(stop);
}

}  // namespace polyperim
