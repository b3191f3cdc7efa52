// A polycube whose last cell moves from site to site, while what is known of the others is kept.
#pragma once

#include <array>

#include "common/bits.hpp"
#include "listing/colour.hpp"
#include "listing/ranks.hpp"
#include "listing/shape.hpp"

namespace polyperim::listing {

constexpr int kMaxAxes = 8;  // of a shape that is listed up to symmetry

using Point = std::array<std::int8_t, kMaxAxes>;

class Candidate {
 public:
  // Starts from the cells of `rest`. Call `place` before anything else.
  explicit Candidate(const Shape& rest);

  // A polycube, or what is left of it without one cell, with the last cell placed already.
  static Candidate whole(const Shape& shape);
  static Candidate without(const Shape& shape, int cell);

  // Moves the last cell.
  void place(const Point& site);

  Shape shape() const { return {std::span(columns_).first(axes_), last_ + 1}; }
  int last() const { return last_; }

  // The L1 and the squared distance in one number, which is 1 for neighbours.
  int distance(int x, int y) const { return distances_[x][y]; }

  // A hash of the sorted distances from x to all cells.
  Colour colour(int x) const;

  Cells least_coloured(Cells cells) const;

  // The cells with just one neighbour.
  Cells leaves() const;

  // The cells without which the others stay connected.
  Cells removable() const;

 private:
  void measure(int x);
  Row sorted_row(int x, int length) const;
  Cells neighbours(int x) const;

  int axes_;
  int last_;
  std::array<Column, kMaxAxes> columns_{};
  std::array<Row, kMaxSize> distances_;
  std::array<Row, kMaxSize> sorted_;          // distances, without the last cell
  std::array<Cells, kMaxSize> neighbours_{};  // likewise, but for the last cell's own
};

}  // namespace polyperim::listing
