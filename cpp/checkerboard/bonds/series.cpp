#include "checkerboard/bonds/series.hpp"

#include <algorithm>

namespace polyperim::bonds {
namespace {

int greatest_g(const Series& series) {
  int greatest = 0;
  for (const Term& term : series) greatest = std::max(greatest, term.g);
  return greatest;
}

}  // namespace

DenseSeries::DenseSeries(const Truncation& truncation, int width)
    : truncation_(truncation),
      width_(width),
      k_min_(truncation.most + 1),
      k_max_(-1),
      ways_(index(0, 0, truncation.loops + 1)) {}

void DenseSeries::add(const Term& term) {
  if (!truncation_.keeps(term.k, term.l)) return;
  ways_[index(term.k, term.g, term.l)] += term.ways;
  k_min_ = std::min(k_min_, term.k);
  k_max_ = std::max(k_max_, term.k);
}

void DenseSeries::add_multiple(const Term& factor, const DenseSeries& other) {
  const Count ways = factor.ways;
  const int first = other.k_min_ + factor.k;
  for (int l = factor.l; l <= truncation_.loops; ++l) {
    const int last = std::min(other.k_max_ + factor.k, truncation_.most - l);
    if (last < first) return;
    const Count* source = &other.ways_[index(other.k_min_, 0, l - factor.l)];
    Count* target = &ways_[index(first, factor.g, l)];
    const int length = (last - first + 1) * width_ - factor.g;
    if (ways == 1) {
      for (int x = 0; x < length; ++x) target[x] += source[x];
    } else {
      for (int x = 0; x < length; ++x) target[x] += ways * source[x];
    }
    k_min_ = std::min(k_min_, first);
    k_max_ = std::max(k_max_, last);
  }
}

Series DenseSeries::terms() const {
  Series terms;
  for (int l = 0; l <= truncation_.loops; ++l) {
    for (int k = k_min_; k <= k_max_; ++k) {
      for (int g = 0; g < width_; ++g) {
        if (const Count ways = ways_[index(k, g, l)]) terms.push_back({k, g, l, ways});
      }
    }
  }
  return terms;
}

Series product(const Series& a, const Series& b, const Truncation& truncation) {
  DenseSeries result(truncation, greatest_g(a) + greatest_g(b) + 1);
  for (const Term& x : a) {
    for (const Term& y : b) result.add({x.k + y.k, x.g + y.g, x.l + y.l, x.ways * y.ways});
  }
  return result.terms();
}

}  // namespace polyperim::bonds
