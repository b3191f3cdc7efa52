#include "checkerboard/perimeter/plain.hpp"

#include <algorithm>
#include <set>
#include <vector>

namespace polyperim {
namespace {

using Position = std::vector<int>;
using Shape = std::set<Position>;

Shape neighbourhood(const Shape& shape) {
  Shape result;
  for (Position point : shape) {
    for (int& x : point) {
      for (int step : {-1, 1}) {
        x += step;
        result.insert(point);
        x -= step;
      }
    }
  }
  return result;
}

bool is_connected(Shape rest) {
  for (Shape front{rest.extract(rest.begin()).value()}; !front.empty();) {
    front = neighbourhood(front);
    std::erase_if(front, [&](const Position& point) { return rest.erase(point) == 0; });
  }
  return rest.empty();
}

bool uses_axis(const Shape& shape, int axis) {
  const int first = (*shape.begin())[axis];
  return std::ranges::any_of(shape, [&](const Position& point) { return point[axis] != first; });
}

void for_each_superset(Shape& shape, std::size_t size, Shape::const_iterator next,
                       Shape::const_iterator end, auto&& visit) {
  if (shape.size() == size) return visit();
  while (next != end) {
    const auto added = shape.insert(*next).first;
    for_each_superset(shape, size, ++next, end, visit);
    shape.erase(added);
  }
}

}  // namespace

void add_plainly(const Skeleton& skeleton, int n, int max_axes, const StopFlag& stop,
                 Tally& tally) {
  for (int i = skeleton.axes; i <= max_axes; ++i) {
    Shape shape;
    for (int cell = 0; cell < skeleton.size; ++cell) {
      Position point(i);
      for (int axis = 0; axis < skeleton.axes; ++axis) point[axis] = skeleton.column[axis][cell];
      shape.insert(point);
    }
    const Shape candidates = neighbourhood(shape);
    const Count weight =
        skeleton.copies() * binomial(i, skeleton.axes) * (2 * skeleton.size == n ? 1 : 2);
    for_each_superset(shape, n, candidates.begin(), candidates.end(), [&] {
      stop.check();
      for (int axis = skeleton.axes; axis < i; ++axis) {
        if (!uses_axis(shape, axis)) return;
      }
      if (is_connected(shape))
        tally[{i, static_cast<int>(neighbourhood(shape).size()) - n}] += weight;
    });
  }
}

}  // namespace polyperim
