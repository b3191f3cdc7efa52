#include "checkerboard/skeleton/skeleton.hpp"

#include <algorithm>

namespace polyperim {
namespace {

struct Distances {
  CellWords l1 = 0, squares = 0;

  void add(CellWords gap) {
    const CellWords negative = CellWords(0).exceeds(gap);
    l1 = l1 + (gap ^ negative) - negative;
    squares = squares + gap * gap;
  }

  CellWords hash() const {
    const CellWords mixed = l1 * 0x9E37 + squares * 0x2C1B;
    return (mixed ^ (mixed >> 7)) * 0x85EB;
  }
};

}  // namespace

Skeleton Skeleton::with(const Site& site) const {
  Skeleton child = *this;
  child.size = size + 1;
  child.axes = std::max(axes, axis_of(site.second) + 1);
  Distances distances;
  for (int axis = 0; axis < child.axes; ++axis) {
    int x = column[axis][site.cell];
    for (int step : {site.first, site.second}) x += axis_of(step) == axis ? sign_of(step) : 0;
    child.column[axis][size] = x;
    distances.add(CellWords::widen(column[axis]) - x);
  }

  const CellWords bit = CellWords::singletons();
  const CellWords is_old = ~(bit & all()).equals(0), is_new = bit.equals(only(size));
  const CellWords two = distances.l1.equals(2) & is_old, four = distances.l1.equals(4) & is_old;
  const CellWords relations = distances.hash() & is_old;
  child.at_two = at_two | (two & only(size)) | (is_new & site.touches);
  child.at_four = at_four | (four & only(size)) | (is_new & four.where());
  child.degree = degree - two - (is_new & two.sum());  // a true comparison is -1
  child.profile = profile + relations + (is_new & relations.sum());
  return child;
}

CellWords Skeleton::relations(int cell) const {
  Distances distances;
  for (int axis = 0; axis < axes; ++axis) {
    distances.add(CellWords::widen(column[axis]) - column[axis][cell]);
  }
  return distances.hash();
}

}  // namespace polyperim
