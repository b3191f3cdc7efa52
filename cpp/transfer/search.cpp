#include "transfer/search.hpp"

#include <algorithm>
#include <chrono>
#include <numeric>

#include "transfer/boundary.hpp"

namespace polyperim {
namespace {

// A polyomino that spans a square of this side has at least 2 side - 1 cells.
constexpr int greatest_width(int n) { return (n + 1) / 2; }

static_assert(greatest_width(transfer_limit(false)) <= transfer::kMaxWidth);

int checked_transfer_size(int n, bool perimeter) {
  require(1 <= n && n <= transfer_limit(perimeter), "the size is out of range");
  return n;
}

}  // namespace

// As measured, work peaks near the width 0.42 n + 0.3, and falls faster on the wide side.
std::vector<int> transfer_widths(int n) {
  std::vector<int> widths(greatest_width(checked_transfer_size(n, false)));
  std::iota(widths.begin(), widths.end(), 1);
  std::ranges::stable_sort(widths, {}, [&](int width) {
    const int hundredths = 100 * width - (42 * n + 30);
    return hundredths > 0 ? 3 * hundredths : -2 * hundredths;
  });
  return widths;
}

TransferSearch::TransferSearch(int n, bool perimeter, transfer::Route route)
    : Search(greatest_width(checked_transfer_size(n, perimeter))),
      n_(n),
      perimeter_(perimeter),
      route_(route),
      widths_(transfer_widths(n)) {}

Outcome TransferSearch::run(const std::vector<Task>& tasks, double seconds,
                            const StopFlag& stop) const {
  using Clock = std::chrono::steady_clock;
  const Clock::time_point start = Clock::now();
  Tally tally;
  auto task = tasks.begin();
  while (task != tasks.end()) {
    const auto& [unit, cursor] = *task++;
    require(unit < units(), "no such unit");
    require(cursor.empty(), "no such cursor");
    const int width = widths_[unit];
    transfer::sweep({n_, width, perimeter_, route_}, stop, [&](const transfer::Found& found) {
      const Key key =
          perimeter_ ? Key{found.size, found.perimeter} : Key{found.size, found.length, width};
      tally[key] += found.length > width ? 2 * found.count : found.count;  // upright ones too
    });
    if (Clock::now() - start >= std::chrono::duration<double>(seconds)) break;
  }
  return {.tally = std::move(tally), .unfinished = {task, tasks.end()}};
}

}  // namespace polyperim
