#include "checkerboard/perimeter/kernel.hpp"

namespace polyperim {

#if defined(__x86_64__)

bool avx2_available() {
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
         __builtin_cpu_supports("bmi2");
}

std::unique_ptr<Kernel> make_kernel(int most_bytes, const StopFlag& stop) {
  const bool avx512 = __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl");
  if (most_bytes >= 64 && avx2_available() && avx512) return avx512_kernel(stop);
  if (most_bytes >= 32 && avx2_available()) return avx2_kernel(stop);
  if (most_bytes >= 16 && __builtin_cpu_supports("sse4.1")) return sse4_kernel(stop);
  return baseline_kernel(stop);
}

#else

bool avx2_available() { return false; }

std::unique_ptr<Kernel> make_kernel(int, const StopFlag& stop) { return baseline_kernel(stop); }

#endif

}  // namespace polyperim
