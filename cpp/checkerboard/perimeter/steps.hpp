// Unit steps of the lattice, and short sums of them.
#pragma once

#include "checkerboard/skeleton/skeleton.hpp"

namespace polyperim {

using Directions = std::uint32_t;  // a set of directions

template <class T>
using PerDirection = std::array<T, kMaxDirections>;

constexpr Directions opposites(Directions set) {
  constexpr Directions kUp = 0x55555555;
  return (set & kUp) << 1 | (set >> 1 & kUp);
}

// A vector as sum_a x_a 16^a modulo 2^64. This is linear, and one to one for |x_a| <= 4.
using Packed = std::uint64_t;

constexpr Packed unit(int direction) {
  return static_cast<Packed>(sign_of(direction)) << 4 * axis_of(direction);
}

// The unit steps, in order of their axes, that add up to a vector of this L1 length.
template <int Length>
std::array<int, Length> steps_of(Packed vector) {
  std::array<int, Length> steps;
  for (int& step : steps) {
    const int shift = lowest(vector) & ~3;
    step = shift / 2 + static_cast<int>(vector >> (shift + 3) & 1);
    vector -= static_cast<Packed>(sign_of(step)) << shift;
  }
  return steps;
}

}  // namespace polyperim
