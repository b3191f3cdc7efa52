// Polycubes by perimeter: list the skeletons up to symmetry, and complete each.
#pragma once

#include "checkerboard/skeleton/division.hpp"
#include "common/search.hpp"

namespace polyperim {

// All give the same tally for a whole job, and all but the plain code for each piece.
enum class Code {
  kBest,      // the widest vectors that the processor has
  kPortable,  // vectors of 16 bytes
  kPlain,     // no tricks, and no check sums
  kAvx2,      // vectors of at most 32 bytes
  kBaseline,  // no instruction that any processor of this architecture lacks
};

// G(i; n,t) for i <= max_axes, by (i, t). The check sums are Sums::with_equal_colours.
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
