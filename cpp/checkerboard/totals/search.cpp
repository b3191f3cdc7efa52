#include "checkerboard/totals/search.hpp"

#include "checkerboard/skeleton/limits.hpp"
#include "checkerboard/totals/totals.hpp"

namespace polyperim {

TotalsSearch::TotalsSearch(int n, int max_axes, std::uint64_t units, bool reversed)
    : Search(units),
      n_(checked_size(n, max_axes)),
      max_axes_(max_axes),
      reversed_(reversed),
      division_(std::max(1, n / 2 - 1), max_axes, units) {}

std::uint64_t TotalsSearch::scale() const { return Totals::kScale; }

Outcome TotalsSearch::run(const std::vector<Task>& tasks, double seconds,
                          const StopFlag& stop) const {
  Dealer dealer(seconds, stop);
  Totals totals(n_, max_axes_, reversed_);
  auto unfinished = dealer.work_through(tasks, units(), [&](std::uint64_t unit) {
    division_.walk(unit, dealer, [&](const Skeleton& parent) {
      if (!dealer.next_piece()) return;
      if (parent.size == 1) totals.add_single_cell();
      totals.add_children(parent);
    });
  });
  return {.tally = totals.tally(), .unfinished = std::move(unfinished)};
}

}  // namespace polyperim
