// Polycubes by perimeter: list the skeletons up to symmetry, and complete each.
#pragma once

#include "checkerboard/skeleton/division.hpp"
#include "common/search.hpp"

namespace polyperim {

// All three give the same tally for a whole job; the first two for each piece.
enum class Code { kBest, kPortable, kPlain };

// G(i; n,t) for i <= max_axes, by (i, t).
class PerimeterSearch final : public Search {
 public:
  // `reversed` takes the connectors in another order, to check a result by.
  PerimeterSearch(int n, int max_axes, std::uint64_t units, Code code = Code::kBest,
                  bool reversed = false);
  Outcome run(const std::vector<Task>& tasks, double seconds, const StopFlag& stop) const override;
  std::uint64_t scale() const override;

 private:
  int n_, max_axes_;
  Code code_;
  bool reversed_;
  Division division_;
};

}  // namespace polyperim
