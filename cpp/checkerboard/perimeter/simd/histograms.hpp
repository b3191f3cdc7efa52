// Scores are written out as they are found, and counted in bulk while they are still in cache.
#pragma once

#include "checkerboard/perimeter/kernel.hpp"
#include "checkerboard/perimeter/simd/lanes.hpp"

namespace polyperim {

// The least and the greatest byte other than kNoScore.
template <class Isa>
Range range_of(const typename Isa::Vector* vectors, int size) {
  using Vector = typename Isa::Vector;
  Vector low = ~Vector{}, high{};
#pragma GCC unroll 4
  for (int k = 0; k < size; ++k) {
    const Vector v = vectors[k], next = v + 1;  // kNoScore wraps to 0
    low = v < low ? v : low;
    high = next > high ? next : high;
  }
  return {Isa::least(low), 254 - Isa::least(~high)};
}

// A histogram for each (new axes, stabiliser), since these decide what a completion weighs.
template <class Isa>
class Histograms {
 public:
  static constexpr int kWidest = 64;

  explicit Histograms(const StopFlag& stop) : stop_(stop) {}

  int channel(int new_axes, std::uint64_t stabiliser) {
    std::vector<Known>& known = known_[new_axes];
    for (const Known& entry : known) {
      if (entry.stabiliser == stabiliser) return entry.channel;
    }
    if (used_ == std::ssize(counts_)) counts_.emplace_back(), buffers_.emplace_back();
    counts_[used_].reset(new_axes, stabiliser);
    known.push_back({stabiliser, used_});
    return used_++;
  }

  ScoreCounts& counts(int channel) { return counts_[channel]; }

  // Room for up to kMaxLeaves rows of scores, to be filled before the next call.
  template <int Width>
  Lanes<Isa, Width>* append(int channel, int rows) {
    Buffer& buffer = buffers_[channel].scores;
    if (buffer.size >= kFull) count_scores(channel);
    return buffer.template grow<Width>(rows);
  }

  // The same for scores s that each stand for q^s (q - 1).
  template <int Width>
  Lanes<Isa, Width>* append_differences(int channel, int rows) {
    Buffer& buffer = buffers_[channel].differences;
    if (buffer.size >= kFull) count_differences(channel);
    return buffer.template grow<Width>(rows);
  }

  std::span<const ScoreCounts> finish() {
    for (int k = 0; k < used_; ++k) {
      if (buffers_[k].scores.size) count_scores(k);
      if (buffers_[k].differences.size) count_differences(k);
      known_[counts_[k].new_axes].clear();
    }
    return {counts_.data(), static_cast<std::size_t>(std::exchange(used_, 0))};
  }

 private:
  using Block = Lanes<Isa, 32>;
  static constexpr int kFull = 200, kCapacity = kFull + kMaxLeaves * kWidest / sizeof(Block);

  struct Buffer {
    std::unique_ptr<Block[]> blocks = std::make_unique_for_overwrite<Block[]>(kCapacity);
    int size = 0;

    template <int Width>
    Lanes<Isa, Width>* grow(int rows) {
      Block* const room = blocks.get() + size;
      size += rows * (Width / sizeof(Block));
      return reinterpret_cast<Lanes<Isa, Width>*>(room);
    }

    // Empties the buffer into count[score].
    Range drain(std::uint64_t* count) {
      const int vectors = std::exchange(size, 0) * Block::kVectors;
      const Range range = range_of<Isa>(blocks[0].part, vectors);
      Isa::count(blocks[0].part, vectors, range.least, range.most, count);
      return range;
    }
  };

  struct Buffers {
    Buffer scores, differences;
  };

  struct Known {
    std::uint64_t stabiliser;
    int channel;
  };

  [[gnu::noinline]] void count_scores(int channel) {
    stop_.check();
    const Range range = buffers_[channel].scores.drain(counts_[channel].count.data());
    counts_[channel].include(range.least, range.most);
  }

  // A count may go below zero for a while; modulo 2^64 that does no harm.
  [[gnu::noinline]] void count_differences(int channel) {
    stop_.check();
    const Range range = buffers_[channel].differences.drain(scratch_.data());
    std::uint64_t* const count = counts_[channel].include(range.least, range.most + 1);
    for (int score = range.least; score <= range.most; ++score) {
      count[score] -= scratch_[score];
      count[score + 1] += std::exchange(scratch_[score], 0);
    }
  }

  const StopFlag& stop_;
  std::vector<ScoreCounts> counts_;  // by channel
  std::vector<Buffers> buffers_;
  int used_ = 0;
  std::array<std::vector<Known>, kMaxOtherCells + 1> known_;  // by new axes
  decltype(ScoreCounts::count) scratch_{};
};

}  // namespace polyperim
