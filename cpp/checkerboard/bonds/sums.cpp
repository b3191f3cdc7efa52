#include "checkerboard/bonds/sums.hpp"

#include <algorithm>
#include <utility>

namespace polyperim::bonds {

AnimalSums::AnimalSums(Animal animal, int n, int m, int max_axes)
    : animal_(animal),
      m_(m),
      max_axes_(max_axes),
      truncation_(animal, n, m),
      choose_(2 * m * max_axes, n),
      sums_(max_axes + 1) {}

void AnimalSums::add(const Series& series, int contacts, int axes, Count weight) {
  const int leaves = 2 * axes * m_ - contacts;
  std::vector<Count> with_leaves(truncation_.most + 1);
  for (int r = 0; r <= truncation_.most; ++r) with_leaves[r] = weight * choose_(leaves, r);

  Sum& sum = sums_[axes];
  for (const auto& [k, g, l, ways] : series) {
    const int h = k + g;
    if (std::ssize(sum) < row(h + 1, 0)) sum.resize(row(h + 1, 0));
    Count* const target = &sum[row(h, l) + k];
    for (int r = 0; k + r + l <= truncation_.most; ++r) target[r] += ways * with_leaves[r];
  }
}

// Multiplies by (1 + w)^(2m) - 1.
void AnimalSums::use_new_axis(Sum& sum) const {
  for (int h = 0; row(h, 0) < std::ssize(sum); ++h) {
    for (int l = 0; l <= truncation_.loops; ++l) {
      Count* const by_k = &sum[row(h, l)];
      for (int k = truncation_.most - l; k >= 0; --k) {
        const Count count = std::exchange(by_k[k], 0);
        if (count == 0) continue;
        for (int r = 1; k + r + l <= truncation_.most; ++r) {
          by_k[k + r] += count * choose_(2 * m_, r);
        }
      }
    }
  }
}

Key AnimalSums::key(int k, int h, int l, int i) const {
  const int v = m_ + k, c = k + h;
  if (animal_ == Animal::kSite) return {v, i, c};
  const int e = v - 1 + l;
  return {e, v, i, 2 * i * v - c - e};
}

void AnimalSums::add_to(Tally& tally) const {
  std::vector<Sum> sums = sums_;
  for (int i = 1; i <= max_axes_; ++i) {
    Sum proper;
    for (int a = 0; a <= i; ++a) {
      if (a < i) use_new_axis(sums[a]);
      proper.resize(std::max(proper.size(), sums[a].size()));
      for (std::size_t x = 0; x < sums[a].size(); ++x) proper[x] += choose_(i, a) * sums[a][x];
    }
    for (int h = 0; row(h, 0) < std::ssize(proper); ++h) {
      for (int l = 0; l <= truncation_.loops; ++l) {
        for (int k = m_; k + l <= truncation_.most; ++k) {
          const int halves = k == m_ ? 1 : 2;
          if (const Count count = proper[row(h, l) + k]) tally[key(k, h, l, i)] += halves * count;
        }
      }
    }
  }
}

}  // namespace polyperim::bonds
