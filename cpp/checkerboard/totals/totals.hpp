// DX(n,i) for all n up to a bound, without the perimeter.
//
// Put x = 1/(1+z). In Z^d the polycubes on a skeleton S of m cells, by cells of the other colour,
// have the generating function
//
//   (1+z)^(2dm) H(x),   H(x) = x^overlap(S) R(x),
//
// with R the reliability polynomial. So only the sums of H for each (m, axes) are kept.
//
// The largest skeletons are never built. A new cell that touches just one old cell, through c = 1
// or 2 connectors, multiplies H by x^c (1 - x^c) wherever it lies. Such children are counted in
// bulk, each with weight 1 / (its pendant cells), since it has that many parents. Only children
// with no pendant cell are built, with weight 1 / (ties in the deletion rule) for a canonical form.
#pragma once

#include "checkerboard/skeleton/surroundings.hpp"
#include "checkerboard/totals/reliability.hpp"

namespace polyperim {

class Totals {
 public:
  static constexpr std::uint64_t kShares = 720720;  // lcm(1..16)
  static constexpr std::uint64_t kScale = 2 * kShares;

  Totals(int max_n, int max_axes, bool reversed);

  // Adds every skeleton that is `parent` and one more cell, by its share.
  void add_children(const Skeleton& parent);

  // Adds the skeleton of one cell, which has no parent.
  void add_single_cell();

  Tally tally() const;

 private:
  using Sum = std::vector<Count>;  // by power of x

  Sum& sum(int cells, int axes);
  Hypergraph connectors(const Skeleton& skeleton, const Surroundings& around) const;

  int max_n_, max_axes_;
  bool reversed_;
  Reliability reliability_;
  std::array<std::array<Sum, kMaxAxes + 1>, kMaxCells + 1> sums_;
};

}  // namespace polyperim
