#include "checkerboard/perimeter/search.hpp"
#include "tests/expect.hpp"

namespace polyperim {
namespace {

void portable_agrees(int n, int axes) {
  const Tally portable = whole(PerimeterSearch(n, axes, 7, Code::kPortable, true), 0);
  expect(portable == whole(PerimeterSearch(n, axes, 1)), job_name("portable", n, axes));
}

void plain_agrees(int n, int axes) {
  const Tally plain = whole(PerimeterSearch(n, axes, 2, Code::kPlain));
  expect(plain == whole(PerimeterSearch(n, axes, 1)), job_name("plain", n, axes));
}

// A little work from all over a largest job, for the sanitizers to look at.
void pieces_agree(int n, int axes) {
  const std::uint64_t units = 1 << 10;
  const PerimeterSearch best(n, axes, units), portable(n, axes, units, Code::kPortable);
  for (std::uint64_t lot : {48, 60}) {
    const std::vector<Task> task{{lot, {lot, 0, 0}}};
    const Outcome a = best.run(task, 0, StopFlag()), b = portable.run(task, 0, StopFlag());
    expect(a.tally == b.tally && a.unfinished == b.unfinished, job_name("pieces", n, axes));
  }
}

}  // namespace

void test_perimeter() {
  for (int n = 2; n <= 6; ++n) plain_agrees(n, n - 1);
  for (const auto [n, axes] : {std::array{12, 1}, {9, 2}, {7, 3}}) plain_agrees(n, axes);
  for (int n = 2; n <= 11; ++n) portable_agrees(n, n - 1);
  for (const auto [n, axes] : {std::array{33, 1}, {16, 2}, {12, 3}}) portable_agrees(n, axes);
  for (const auto [n, axes] : {std::array{33, 2}, {27, 3}, {21, 4}, {19, 18}})
    pieces_agree(n, axes);
  for (const auto job : {std::array{1, 1, 1}, {20, 19, 1}, {5, 0, 1}, {5, 5, 1}, {5, 2, 0}}) {
    expect(is_refused([&] { PerimeterSearch(job[0], job[1], job[2]); }), "a bad request");
  }
}

}  // namespace polyperim
