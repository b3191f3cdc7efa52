#include "checkerboard/boxes/boxes.hpp"

#include "checkerboard/skeleton/growth.hpp"

namespace polyperim {
namespace {

// The fixed skeletons in Z^dim of its class.
std::int64_t copies_in(int dim, const Skeleton& skeleton) {
  return skeleton.copies() * binomial(dim, skeleton.axes);
}

// The points that a listed site stands for: each new axis can be any spare one, either way.
int points_of(const Sites& sites, const Skeleton& parent, int dim) {
  const int spare = dim - parent.axes, new_axes = sites.new_axes(parent);
  if (new_axes == 0) return 1;
  return new_axes == 1 ? 2 * spare : 2 * spare * (spare - 1);
}

// p(x) (1 - x^c)
Polynomial times_bridge(Polynomial p, int c) {
  for (int k = 0; k < c; ++k) p.coefficient.at(++p.degree) = 0;
  for (int k = p.degree; k >= c; --k) p.coefficient[k] -= p.coefficient[k - c];
  return p;
}

}  // namespace

Boxes::Completions Boxes::completions(const Skeleton& skeleton, const Surroundings& around) {
  return {around.overlap(), reliability_.of(Hypergraph(skeleton, around))};
}

void Boxes::add(int cells, const Outline& outline, std::int64_t weight, const Completions& h) {
  const Polynomial& r = h.reliability;
  Count* target = sums_[cells][outline].terms(h.overlap, r.degree + 1);
  for (int k = 0; k <= r.degree; ++k) target[k] += SignedCount{weight} * r.coefficient[k];
}

void Boxes::add(const Skeleton& skeleton) {
  add(skeleton.size, SkeletonBox(skeleton, dim_).outline(), copies_in(dim_, skeleton) * kShares,
      completions(skeleton, Surroundings(skeleton)));
}

void Boxes::add_children(const Skeleton& parent) {
  const Surroundings around(parent);
  const SkeletonBox box(parent, dim_);
  const Cells pendants = parent.pendants();
  const std::int64_t copies = copies_in(dim_, parent);
  const PerCell<std::uint64_t> share = hanging_shares(parent);

  // A cell that hangs on by c connectors multiplies H by x^c (1 - x^c).
  const auto [overlap, r] = completions(parent, around);
  const Completions straight{overlap + 1, times_bridge(r, 1)};
  const Completions diagonal{overlap + 2, times_bridge(r, 2)};

  around.for_each_offset(dim_, [&](const Sites& sites) {
    const std::int64_t ways = copies * points_of(sites, parent, dim_);
    const auto add_child = [&](int u, std::int64_t shares, const Completions& h) {
      add(parent.size + 1, box.with(parent, sites.from(u)).outline(), ways * shares, h);
    };
    for (int u : Members(sites.hanging.where())) {
      add_child(u, share[u], sites.first == sites.second ? straight : diagonal);
    }
    for (int u : Members(sites.bridging(pendants).where())) {
      const Skeleton child = parent.with(sites.from(u));
      const Cells tied = deletion_ties(child);
      if (tied) add_child(u, kShares / size_of(tied), completions(child, Surroundings(child)));
    }
  });
}

// An axis that has been split is left with no cells on its faces.
Boxes::Sums Boxes::split_one_axis(const Sums& sums) {
  Sums split;
  for (const auto& entry : sums) {
    const Outline& outline = entry.first;
    const Sum& h = entry.second;
    const auto unsplit = std::ranges::find_if(outline.axes, &Extent::fuller_face);
    const int f = unsplit->fuller_face(), g = unsplit->emptier_face();
    const auto grown_by = [&](int layers) {
      Outline grown = outline;
      grown.axes[unsplit - outline.axes.begin()] = Extent(unsplit->side() + layers, 0, 0);
      return split[grown.sorted()].terms(h.lowest(), h.size() + f + g);
    };
    Count *neither = grown_by(0), *one = grown_by(1), *both = grown_by(2);
    for (int e = 0; e < h.size(); ++e) {
      const Count c = h[e];
      neither[e + f + g] += c;  // x^f x^g
      one[e + f] += c;          // x^f (1 - x^g) + x^g (1 - x^f)
      one[e + g] += c;
      one[e + f + g] -= 2 * c;
      both[e] += c;  // (1 - x^f) (1 - x^g)
      both[e + f] -= c;
      both[e + g] -= c;
      both[e + f + g] += c;
    }
  }
  return split;
}

Tally Boxes::tally() const {
  Tally tally;
  for (int m = 1; 2 * m <= max_n_; ++m) {
    Sums boxes = split_one_axis(sums_[m]);
    for (int axis = 1; axis < dim_; ++axis) boxes = split_one_axis(boxes);
    for (int n = 2 * m; n <= max_n_; ++n) {
      std::vector<Count> choices;  // the coefficient of z^(n-m) in (1+z)^(2dm) x^e
      for (int e = 0; e <= 2 * dim_ * m; ++e) choices.push_back(binomial(2 * dim_ * m - e, n - m));
      const int halves = n == 2 * m ? 1 : 2;
      for (const auto& [box, h] : boxes) {
        Count count = 0;
        for (int e = 0; e < h.size(); ++e) count += h[e] * choices.at(h.lowest() + e);
        if (!count) continue;
        Key key{n};
        for (int axis = 0; axis < dim_; ++axis) key.push_back(box.axes[axis].side());
        tally[key] += halves * count;
      }
    }
  }
  return tally;
}

}  // namespace polyperim
