#include "tests/expect.hpp"
#include "transfer/merger.hpp"
#include "transfer/search.hpp"

namespace polyperim {
namespace {

using transfer::Route;

void pruning_changes_nothing(int n, bool perimeter) {
  const Tally unpruned = whole(TransferSearch(n, 2, perimeter, Route::kUnpruned));
  for (Route route : {Route::kFirst, Route::kSecond}) {
    expect(whole(TransferSearch(n, 2, perimeter, route), 0) == unpruned, job_name("pruning", n, 2));
  }
}

// A square of side w is spanned by 8 C(2w-2, w-1) - 3 w^2 + 4 w - 8 polyominoes of 2w - 1 cells
// (OEIS A334551).
void fills_the_widest_strip(int width, bool perimeter) {
  Count found = 0;
  transfer::sweep({2 * width - 1, width, perimeter, Route::kFirst}, StopFlag(),
                  [&](const transfer::Found& some) { found += some.count; });
  const Count least = 8 * binomial(2 * width - 2, width - 1) - 3 * width * width + 4 * width - 8;
  expect(found == least, job_name("the widest strip", 2 * width - 1, 2));
}

bool overflows(std::uint64_t count) {
  using transfer::kJustZero;
  const transfer::State<true> state{
      .sizes = kJustZero, .excess = kJustZero, .stride = 1, .block = &count};
  transfer::Merger<true> merger;
  transfer::NoBound bound;
  for (int times = 0; times < 4; ++times) merger.move(state, {}, {});
  try {
    merger.finish(1, bound);
  } catch (const std::overflow_error&) {
    return true;
  }
  return false;
}

}  // namespace

void test_transfer() {
  for (int n = 2; n <= 12; ++n) {
    for (bool perimeter : {false, true}) pruning_changes_nothing(n, perimeter);
  }
  for (int width : {2, 5, (transfer_limit(false) + 1) / 2}) fills_the_widest_strip(width, false);
  fills_the_widest_strip(8, true);
  expect(!overflows(std::uint64_t{1} << 60), "a sum of 2^62 fits");
  expect(overflows(std::uint64_t{1} << 62), "a sum that wraps round to 0 is noticed");
  expect(is_refused([] { TransferSearch(transfer_limit(true) + 1, 2, true); }), "the limit holds");
}

}  // namespace polyperim
