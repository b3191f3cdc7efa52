// Pascal's triangle, modulo 2^128.
#pragma once

#include <vector>

#include "common/tally.hpp"

namespace polyperim {

class Pascal {
 public:
  Pascal(int most_n, int most_k) : columns_(most_k + 1), table_((most_n + 1) * columns_) {
    for (int n = 0; n <= most_n; ++n) {
      table_[n * columns_] = 1;
      for (int k = 1; k <= most_k && k <= n; ++k) {
        table_[n * columns_ + k] = (*this)(n - 1, k - 1) + (*this)(n - 1, k);
      }
    }
  }

  // C(n,k)
  Count operator()(int n, int k) const { return table_[n * columns_ + k]; }

 private:
  int columns_;
  std::vector<Count> table_;
};

}  // namespace polyperim
