#include "checkerboard/skeleton/growth.hpp"
#include "tests/expect.hpp"

namespace polyperim {
namespace {

void count_classes(int max_axes, const std::vector<int>& expected) {
  for (int size = 1; int classes : expected) {
    int found = 0;
    for_each_descendant(Skeleton{}, size, max_axes, [&](const Skeleton&) { ++found; });
    expect(found == classes, job_name("classes of skeletons", size++, max_axes));
  }
}

}  // namespace

void test_skeleton() {
  count_classes(2, {1, 2, 5, 22, 94, 524, 3031});
  count_classes(3, {1, 2, 8, 64, 662, 9821});
  count_classes(kMaxAxes, {1, 2, 9, 103, 2096});
}

}  // namespace polyperim
