// The last two leaves without listing the pairs.
//
// Write f_c = q^(gain of c). Two leaves with k open links score q^k f_c f_c', and
// q^k = 1 + (q - 1)(1 + ... + q^(k-1)). So the sum over all pairs is
//
//   e_2(f)  +  (q - 1) * sum over open links of f_c f_c' q^(earlier open links of that pair).
//
// The elementary symmetric function e_2 follows from the histogram of the gains in each lane, and
// only about one pair in five has a link.
#pragma once

#include "checkerboard/perimeter/simd/histograms.hpp"

namespace polyperim {

template <class Isa, int Width>
class Pairs {
 public:
  using Row = Lanes<Isa, Width>;

  // Counts all pairs of leaves below `limit`, or returns false if listing them is the better way.
  static bool count(const Row& score, const Row* gains, int limit, std::span<const Link> links,
                    const Row* open, Histograms<Isa>& histograms, int channel) {
    const int pairs = limit * (limit - 1) / 2;
    if (pairs < std::ssize(links) + kSetUp || limit > kMostLeaves) return false;
    const Range gain = range_of<Isa>(gains[0].part, limit * Row::kVectors);
    const Range base = range_of<Isa>(score.part, Row::kVectors);
    if (gain.empty() || base.empty()) return true;
    ScoreCounts& counts = histograms.counts(channel);
    switch (gain.most - gain.least) {
      case 0:
      case 1:
      case 2:
      case 3:
        unlinked<4>(score, base, gains, limit, gain.least, counts);
        break;
      case 4:
        unlinked<5>(score, base, gains, limit, gain.least, counts);
        break;
      case 5:
        unlinked<6>(score, base, gains, limit, gain.least, counts);
        break;
      case 6:
      case 7:
        unlinked<8>(score, base, gains, limit, gain.least, counts);
        break;
      default:
        return false;
    }
    linked(score, gains, links, open, histograms, channel);
    return true;
  }

 private:
  using Vector = typename Isa::Vector;
  using Words = typename Isa::Words;  // of 16 bits

  static constexpr int kSetUp = 30;  // about what e_2 costs, in rows of scores
  static constexpr int kMostLeaves = 90;
  static_assert(kMostLeaves * (kMostLeaves - 1) / 2 * 2 * Row::kVectors < 1 << 16);

  static Words even(Vector v) { return Words(v) & 0xFF; }
  static Words odd(Vector v) { return Words(v) >> 8; }

  // q^score e_2(f), summed over the lanes. The gains lie in least..least+Bins-1.
  template <int Bins>
  static void unlinked(const Row& score, Range base, const Row* gains, int limit, int least,
                       ScoreCounts& counts) {
    constexpr int kSums = 2 * Bins - 1;
    Words pairs[Row::kVectors][2][kSums] = {};  // by the sum of the two gains
    for (int k = 0; k < Row::kVectors; ++k) {
      Vector h[Bins] = {};
      for (int leaf = 0; leaf < limit; ++leaf) {
        const Vector gain = gains[leaf].part[k] - static_cast<std::uint8_t>(least);
        for (std::uint8_t b = 0; b < Bins; ++b) h[b] -= Vector(gain == b);
      }
      for (int half = 0; half < 2; ++half) {
        Words w[Bins];
        for (int b = 0; b < Bins; ++b) w[b] = half ? odd(h[b]) : even(h[b]);
        for (int b = 0; b < Bins; ++b) {
          pairs[k][half][2 * b] += w[b] * (w[b] - 1) >> 1;
          for (int c = 0; c < b; ++c) pairs[k][half][b + c] += w[b] * w[c];
        }
      }
    }
    // window[s] collects the total score value + 2 least + s, and slides as the value rises.
    Words window[kSums] = {};
    std::uint64_t* const count =
        counts.include(base.least + 2 * least, base.most + 2 * least + kSums - 1) + 2 * least;
    for (int value = base.least; value <= base.most; ++value) {
      for (int k = 0; k < Row::kVectors; ++k) {
        const Words in_even = Words(even(score.part[k]) == static_cast<std::uint16_t>(value));
        const Words in_odd = Words(odd(score.part[k]) == static_cast<std::uint16_t>(value));
        for (int s = 0; s < kSums; ++s) {
          window[s] += (pairs[k][0][s] & in_even) + (pairs[k][1][s] & in_odd);
        }
      }
      count[value] += Isa::sum(window[0]);
      for (int s = 1; s < kSums; ++s) window[s - 1] = window[s];
      window[kSums - 1] = Words{};
    }
    for (int s = 1; s < kSums; ++s) count[base.most + s] += Isa::sum(window[s - 1]);
  }

  static void linked(const Row score, const Row* gains, std::span<const Link> links,
                     const Row* open, Histograms<Isa>& histograms, int channel) {
    const Row one = Row::all(1);
    while (!links.empty()) {
      const auto some = links.first(std::min<std::size_t>(links.size(), kMaxLeaves));
      links = links.subspan(some.size());
      Row* scores = histograms.template append_differences<Width>(channel, some.size());
      for (const Link& link : some) {
        const Row closed = open[link.point] - one;  // kNoScore or 0
        *scores++ = score + gains[link.upper] + gains[link.lower] + open[link.earlier] + closed;
      }
    }
  }
};

}  // namespace polyperim
