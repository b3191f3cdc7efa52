// The last three or four cells in bulk, among leaves that have no link between them.
//
// These do not change each other's gains. If h_g of them gain g, the sum over all sets of K is the
// coefficient of x^K in
//
//   product over g of (1 + x q^g)^(h_g).
#pragma once

#include "checkerboard/perimeter/simd/batch.hpp"
#include "checkerboard/perimeter/simd/histogram.hpp"

namespace polyperim {

// All gains are below `Gains`. There are so few leaves that every coefficient fits a byte.
template <class Isa, int Gains, int K>
[[gnu::noinline]] void add_unlinked(std::span<const typename Lanes<Isa>::Slot> gains,
                                    typename Isa::Row score, Histogram<Isa>& histogram) {
  using Words = typename Isa::Words;
  static_assert(binomial(LeafOrder::kMostUnlinked, K) < 256);
  constexpr int kTerms = K * (Gains - 1) + 1;
  const auto counts = Bytes<Isa, Gains>::sum_of_powers(gains);
  Half<Isa, kTerms> halves[2];
#pragma GCC unroll 1
  for (int half = 0; half < 2; ++half) {
    const auto h = Half<Isa, Gains>::of(counts, half);
    Words product[K + 1][kTerms] = {{Words{} + 1}};  // by the powers of x and q
#pragma GCC unroll 8
    for (int g = 0; g < Gains; ++g) {
      Words ways[K + 1] = {Words{} + 1};  // C(h_g, i)
#pragma GCC unroll 4
      for (std::uint16_t i = 1; i <= K; ++i) ways[i] = ways[i - 1] * (h.at[g] + 1 - i) / i;
#pragma GCC unroll 4
      for (int j = K; j > 0; --j) {
#pragma GCC unroll 4
        for (int i = 1; i <= j; ++i) {
#pragma GCC unroll 16
          for (int e = 0; e <= (j - i) * (g > 0 ? g - 1 : 0); ++e)
            product[j][e + i * g] += ways[i] * product[j - i][e];
        }
      }
    }
#pragma GCC unroll 32
    for (int e = 0; e < kTerms; ++e) halves[half].at[e] = product[K][e];
  }
  Bytes<Isa, kTerms> sets;
  for (int e = 0; e < kTerms; ++e)
    sets.at[e] = Lanes<Isa>::narrow(halves[0].at[e], halves[1].at[e]);
  histogram.add(Scores<Isa>(score, K), sets);
}

}  // namespace polyperim
