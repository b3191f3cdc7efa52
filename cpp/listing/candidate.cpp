#include "listing/candidate.hpp"

#include <limits>

namespace polyperim::listing {
namespace {

constexpr int kWeightOfSquares = 1000;

}  // namespace

Candidate::Candidate(const Shape& rest)
    : axes_(static_cast<int>(rest.columns.size())), last_(rest.size) {
  std::copy(rest.columns.begin(), rest.columns.end(), columns_.begin());
  for (int x = 0; x < last_; ++x) {
    measure(x);
    for (int y : Members(neighbours_[x])) neighbours_[y] |= only(x);
  }
  for (int x = 0; x < last_; ++x) sorted_[x] = sorted_row(x, last_);
}

Candidate Candidate::whole(const Shape& shape) {
  Candidate candidate({shape.columns, shape.size - 1});
  candidate.measure(candidate.last_);
  return candidate;
}

Candidate Candidate::without(const Shape& shape, int cell) {
  std::array<Column, kMaxAxes> storage;
  const auto columns = std::span(storage).first(shape.columns.size());
  std::ranges::copy(shape.columns, columns.begin());
  for (Column& column : columns) column[cell] = column[shape.size - 1];
  return whole({columns, shape.size - 1});
}

void Candidate::place(const Point& site) {
  for (int axis = 0; axis < axes_; ++axis) columns_[axis][last_] = site[axis];
  measure(last_);
}

// Finds the distances from x to the earlier cells, and its neighbours among them.
void Candidate::measure(int x) {
  std::array<std::int16_t, kRows> steps{};
  std::array<std::int16_t, kRows> squares{};
  for (const Column& column : shape().columns) {
    for (int y = 0; y < kRows; ++y) {
      const auto gap = static_cast<std::int16_t>(std::abs(column[y] - column[x]));
      steps[y] += gap;
      squares[y] += gap * gap;
    }
  }
  Cells neighbours = 0;
  for (int y = 0; y <= x; ++y) {
    distances_[x][y] = distances_[y][x] = steps[y] + kWeightOfSquares * (squares[y] - steps[y]);
    neighbours |= steps[y] == 1 ? only(y) : 0;
  }
  neighbours_[x] = neighbours;
}

Row Candidate::sorted_row(int x, int length) const {
  Row distinct{};
  for (int y = 0; y < length; ++y) distinct[y] = distances_[x][y] * kRows + y;
  const Row places = ranks(distinct, length);
  Row row;
  for (int y = 0; y < length; ++y) row[places[y]] = distances_[x][y];
  return row;
}

Colour Candidate::colour(int x) const {
  TupleHash hash;
  if (x == last_) {
    const Row row = sorted_row(x, last_ + 1);
    for (int k = 0; k <= last_; ++k) hash.add(row[k]);
    return hash.value();
  }
  // Merge one more distance into the sorted row, whose first entry, 0, stays first.
  const Row& row = sorted_[x];
  const int extra = distances_[x][last_];
  hash.add(0);
  for (int k = 1; k < last_; ++k) hash.add(std::max(row[k - 1], std::min(row[k], extra)));
  hash.add(std::max(row[last_ - 1], extra));
  return hash.value();
}

Cells Candidate::least_coloured(Cells cells) const {
  Colour least = std::numeric_limits<Colour>::max();
  Cells found = 0;
  for (int x : Members(cells)) {
    const Colour own = colour(x);
    if (own < least) found = 0;
    if (own <= least) found |= only(x);
    least = std::min(least, own);
  }
  return found;
}

Cells Candidate::neighbours(int x) const {
  return neighbours_[x] | (neighbours_[last_] & only(x) ? only(last_) : 0);
}

Cells Candidate::leaves() const {
  Cells leaves = 0;
  for (int x = 0; x <= last_; ++x) leaves |= several(neighbours(x)) ? 0 : only(x);
  return leaves;
}

Cells Candidate::removable() const {
  Cells removable = 0;
  for (int x = 0; x <= last_; ++x) {
    Cells unreached = first_cells(last_ + 1) & ~only(x);
    for (Cells front = only(lowest(unreached)); front != 0;) {
      unreached &= ~front;
      Cells next = 0;
      for (int y : Members(front)) next |= neighbours(y);
      front = next & unreached;
    }
    if (unreached == 0) removable |= only(x);
  }
  return removable;
}

}  // namespace polyperim::listing
