#include "checkerboard/perimeter/search.hpp"
#include "redelmeier/redelmeier.hpp"
#include "tests/expect.hpp"

namespace polyperim {
namespace {

void equals_checkerboard(int n, int max_dim) {
  Tally embedded;  // by Lunnon's transform
  for (const auto& [key, count] : whole(PerimeterSearch(n, max_dim, 1))) {
    const int i = key[0], t = key[1];
    for (int d = i; d <= max_dim; ++d) embedded[{d, t + 2 * n * (d - i)}] += binomial(d, i) * count;
  }
  expect(embedded == whole(RedelmeierSearch(n, max_dim, 3), 0), job_name("Redelmeier", n, max_dim));
}

}  // namespace

void test_redelmeier() {
  for (int n = 2; n <= 6; ++n) equals_checkerboard(n, n - 1);
  for (const auto [n, dim] : {std::array{12, 1}, {9, 2}, {7, 3}}) equals_checkerboard(n, dim);
}

}  // namespace polyperim
