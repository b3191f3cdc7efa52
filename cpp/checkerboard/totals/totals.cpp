#include "checkerboard/totals/totals.hpp"

#include "checkerboard/skeleton/growth.hpp"

namespace polyperim {
namespace {

// sum += weight x^shift p(x), modulo 2^128.
void add_multiple(std::vector<Count>& sum, Count weight, int shift, const Polynomial& p) {
  Count* target = &sum.at(shift + p.degree) - p.degree;
  for (int k = 0; k <= p.degree; ++k) target[k] += weight * static_cast<Count>(p.coefficient[k]);
}

std::uint64_t share_of(std::uint32_t parents) { return std::uint32_t{Totals::kShares} / parents; }

// A listed site with j new axes stands for 2^j points, and the axes can be any j of a + j.
std::uint64_t placements(int axes, int j) {
  return j == 0 ? 1 : j == 1 ? 2 * (axes + 1) : 2 * (axes + 1) * (axes + 2);
}

// Pascal's triangle, modulo 2^128.
std::vector<std::vector<Count>> binomials(int rows, int columns) {
  std::vector<std::vector<Count>> table(rows, std::vector<Count>(columns));
  for (int n = 0; n < rows; ++n) {
    table[n][0] = 1;
    for (int k = 1; n > 0 && k < columns; ++k) table[n][k] = table[n - 1][k - 1] + table[n - 1][k];
  }
  return table;
}

}  // namespace

Totals::Totals(int max_n, int max_axes, bool reversed)
    : max_n_(max_n), max_axes_(max_axes), reversed_(reversed) {}

Totals::Sum& Totals::sum(int cells, int axes) {
  Sum& found = sums_[cells][axes];
  if (found.empty()) found.resize(2 * axes * cells + 1);  // H has degree at most 2am
  return found;
}

Hypergraph Totals::connectors(const Skeleton& skeleton, const Surroundings& around) const {
  Hypergraph graph;
  graph.vertices = skeleton.all();
  around.for_each_connector([&](Cells touches) { graph.add(touches); });
  if (reversed_) {
    for (int k = 0; k < graph.size; ++k) {
      Cells image = 0;
      for (int v : Members(graph.edges[k])) image |= only(skeleton.size - 1 - v);
      graph.edges[k] = image;
    }
  }
  return graph;
}

void Totals::add_single_cell() { sum(1, 0)[0] += kShares; }

void Totals::add_children(const Skeleton& parent) {
  const Surroundings around(parent);
  const Cells pendants = parent.pendants();
  const Count copies = parent.copies();
  const int m = parent.size + 1;

  CellWords hanging[3][2] = {};  // sites, by new axes, connectors less one, and cell
  around.for_each_offset(max_axes_, [&](const Sites& sites) {
    const int j = std::max(0, axis_of(sites.second) + 1 - parent.axes);
    CellWords& counts = hanging[j][sites.first != sites.second];
    counts = counts - sites.hanging();
    for (int u : Members(sites.bridging(pendants).where())) {
      const Skeleton child = parent.with(sites.from(u));
      const Cells tied = deletion_ties(child);
      if (!tied) continue;
      const Surroundings around_child(child);
      const Polynomial r = reliability_.of(connectors(child, around_child));
      const Count weight = copies * (placements(parent.axes, j) * share_of(size_of(tied)));
      add_multiple(sum(m, child.axes), weight, around_child.overlap(), r);
    }
  });

  PerCell<std::uint64_t> share;  // of a child whose new cell hangs on this one
  const int count = size_of(pendants) + 1;
  for (int u = 0; u < parent.size; ++u) {
    share[u] = share_of(count - (parent.degree[u] == 1) + (parent.degree[u] == 0));
  }
  const int overlap = around.overlap();
  const Polynomial r = reliability_.of(connectors(parent, around));
  for (int j = 0; j <= std::min(2, max_axes_ - parent.axes); ++j) {
    for (int c = 1; c <= 2; ++c) {
      std::uint64_t shares = 0;
      for (int u = 0; u < parent.size; ++u) shares += hanging[j][c - 1][u] * share[u];
      if (!shares) continue;
      const Count weight = copies * (placements(parent.axes, j) * shares);
      add_multiple(sum(m, parent.axes + j), weight, overlap + c, r);
      add_multiple(sum(m, parent.axes + j), -weight, overlap + 2 * c, r);
    }
  }
}

Tally Totals::tally() const {
  const auto choose = binomials(std::max(2 * max_axes_ * (max_n_ / 2), max_axes_) + 1,
                                std::max(max_n_, max_axes_) + 1);
  Tally tally;
  for (int m = 1; 2 * m <= max_n_; ++m) {
    for (int a = 0; a <= std::min(max_axes_, kMaxAxes); ++a) {
      const Sum& h = sums_[m][a];
      if (h.empty()) continue;
      for (int n = 2 * m; n <= max_n_; ++n) {
        // The completions in Z^d, for d = a, a + 1, ... Their j-th difference uses j new axes.
        std::vector<Count> completions;
        for (int d = a; d <= max_axes_; ++d) {
          Count total = 0;
          for (int e = 0; e < std::ssize(h); ++e) total += h[e] * choose[2 * d * m - e][n - m];
          completions.push_back(total);
        }
        for (int i = a; i <= max_axes_; ++i) {
          const Count found = completions[0] * choose[i][a] * (2 * m == n ? 1 : 2);
          if (found) tally[{n, i}] += found;
          for (int k = 0; k < max_axes_ - i; ++k)
            completions[k] = completions[k + 1] - completions[k];
        }
      }
    }
  }
  return tally;
}

}  // namespace polyperim
