// The points one and two steps from a skeleton, found exactly and without a table of points.
//
// A step from cell u brings it nearer to precisely the cells that lie ahead of u in that
// direction. So which cells a point touches is a few bit operations on "ahead" and the distances.
// A point that touches several cells is listed once, from the lowest.
#pragma once

#include <algorithm>

#include "checkerboard/skeleton/skeleton.hpp"

namespace polyperim {

// The sites that the same two steps reach, from every cell.
struct Sites {
  int first, second;
  CellWords touches;  // none if the point is a cell, or is listed from another cell
  CellWords hanging;  // true for the cells whose site touches no other

  Site from(int cell) const { return {cell, first, second, touches[cell]}; }

  // How many axes they add to those of the skeleton: 0, 1 or 2.
  int new_axes(const Skeleton& skeleton) const {
    return std::max(0, axis_of(second) + 1 - skeleton.axes);
  }

  // True for the cells whose site touches others too, and among them all of `required`.
  CellWords bridging(Cells required) const {
    return ~(touches & ~CellWords::singletons()).equals(0) & (touches & required).equals(required);
  }
};

class Surroundings {
 public:
  explicit Surroundings(const Skeleton& skeleton) : skeleton_(skeleton) {
    for (int axis = 0; axis < skeleton.axes; ++axis) {
      const auto& column = skeleton.column[axis];
      const CellWords here = CellWords::widen(column);
      CellWords up = 0, far_up = 0, down = 0, far_down = 0;
      for (int x = 0; x < skeleton.size; ++x) {
        const CellWords gap = column[x] - here, bit = only(x);
        up = up | (gap.exceeds(0) & bit);
        far_up = far_up | (gap.exceeds(1) & bit);
        down = down | (CellWords(0).exceeds(gap) & bit);
        far_down = far_down | (CellWords(-1).exceeds(gap) & bit);
      }
      ahead_[2 * axis] = up;
      ahead_[2 * axis + 1] = down;
      far_ahead_[2 * axis] = far_up;
      far_ahead_[2 * axis + 1] = far_down;
    }
    for (int fresh : {skeleton.axes, skeleton.axes + 1}) {  // nothing lies ahead on a new axis
      ahead_[2 * fresh] = far_ahead_[2 * fresh] = 0;
    }
  }

  // visit(touches) for the points of N(S) that touch several cells.
  void for_each_connector(auto&& visit) const {
    const CellWords bit = CellWords::singletons();
    for (int direction = 0; direction < 2 * skeleton_.axes; ++direction) {
      const CellWords others = skeleton_.at_two & ahead_[direction];
      const Cells listed = (~others.equals(0) & (others & (bit - 1)).equals(0)).where();
      for (int cell : Members(listed)) visit(others[cell] | only(cell));
    }
  }

  // How often a step from a cell arrives where a step from a lower cell does.
  int overlap() const {
    const CellWords lower = skeleton_.at_two & (CellWords::singletons() - 1);
    CellWords count = 0;
    for (int e = 0; e < 2 * skeleton_.axes; ++e) count = count - ~(lower & ahead_[e]).equals(0);
    return count.sum();
  }

  // visit(sites) for each pair of steps, so that every point at distance 2 that is not a cell is
  // listed once. New axes, as far as `max_axes` allows them, come in order and point up.
  void for_each_offset(int max_axes, auto&& visit) const {
    const int fresh = 2 * skeleton_.axes, spare = max_axes - skeleton_.axes;
    const int end = spare > 0 ? fresh + 1 : fresh;
    for (int e = 0; e < end; ++e) {
      visit(sites(e, e, far_ahead_[e]));
      for (int f = (e | 1) + 1; f < end; ++f) visit(sites(e, f, ahead_[f]));
    }
    if (spare > 1) visit(sites(fresh, fresh + 2, ahead_[fresh + 2]));
  }

 private:
  // A cell at distance 2 from u is touched if exactly one of the two steps leads towards it, and
  // is the point itself if both do. A cell at distance 4 is touched if both do.
  Sites sites(int first, int second, const CellWords& b) const {
    const CellWords a = ahead_[first], two = skeleton_.at_two, bit = CellWords::singletons();
    const CellWords far = skeleton_.at_four & a & b, absent = bit & ~skeleton_.all();
    const CellWords others = (two & (a ^ b)) | far;
    const CellWords barred = (two & a & b) | (others & (bit - 1)) | absent;
    return {.first = first,
            .second = second,
            .touches = (others | bit) & barred.equals(0),
            .hanging = ((two & (a | b)) | far | absent).equals(0)};
  }

  const Skeleton& skeleton_;
  // By direction and cell: the cells at least one, and at least two, steps ahead.
  std::array<CellWords, kMaxDirections + 3> ahead_, far_ahead_;
};

}  // namespace polyperim
