// One byte for each of `Width` partial polycubes, in the vectors of the instruction set `Isa`.
//
// Everything in this folder is a template on Isa, so code built for one instruction set can never
// be linked in place of another's.
#pragma once

#include <cstdint>

namespace polyperim {

template <class Isa, int Width>
struct alignas(32) Lanes {
  using Vector = typename Isa::Vector;
  static constexpr int kVectors = Width / sizeof(Vector);

  Vector part[kVectors];

  // Spelled out: GCC would copy in 16-byte halves, and a 32-byte load of those then stalls.
  Lanes() = default;
  Lanes(const Lanes& other) { *this = other; }
  Lanes& operator=(const Lanes& other) {
    for (int k = 0; k < kVectors; ++k) part[k] = other.part[k];
    return *this;
  }

  static Lanes all(int value) {
    Lanes result;
    for (Vector& v : result.part) v = Vector{} + static_cast<std::uint8_t>(value);
    return result;
  }

  // 0xFF from lane `first` on, and 0 before.
  static Lanes from_lane(int first) {
    Lanes result;
    for (int lane = 0; lane < Width; ++lane) result[lane] = lane;
    for (Vector& v : result.part) v = Vector(v >= static_cast<std::uint8_t>(first));
    return result;
  }

  std::uint8_t& operator[](int lane) { return reinterpret_cast<std::uint8_t*>(part)[lane]; }

  // Saturating, so that kNoScore stays kNoScore.
  Lanes operator+(Lanes other) const {
    for (int k = 0; k < kVectors; ++k) other.part[k] = Isa::add(part[k], other.part[k]);
    return other;
  }

  Lanes operator-(Lanes other) const {
    for (int k = 0; k < kVectors; ++k) other.part[k] = part[k] - other.part[k];
    return other;
  }

  Lanes operator&(Lanes other) const {
    for (int k = 0; k < kVectors; ++k) other.part[k] &= part[k];
    return other;
  }

  void operator+=(const Lanes& other) { *this = *this + other; }

  // 0xFF in the lanes that have this bit, and 0 elsewhere.
  Lanes has(std::uint8_t bit) const {
    Lanes result;
    for (int k = 0; k < kVectors; ++k) result.part[k] = Vector((part[k] & bit) == bit);
    return result;
  }
};

}  // namespace polyperim
