#include "checkerboard/totals/reliability.hpp"

#include <span>
#include <utility>

namespace polyperim {
namespace {

std::span<const std::uint16_t> edges_of(const Hypergraph& graph) {
  return {graph.edges.data(), static_cast<std::size_t>(graph.size)};
}

// The blocks, by depth-first search: a subtree with no edge past its parent closes one.
class Blocks {
 public:
  explicit Blocks(const Hypergraph& graph) {
    for (Cells edge : edges_of(graph)) {
      for (int v : Members(edge)) near_[v] |= edge;
    }
    visit(lowest(graph.vertices), 0);
  }

  Cells reached() const { return seen_; }
  std::span<const Cells> all() const { return {blocks_.data(), count_}; }

 private:
  struct Subtree {
    Cells open;  // its vertices in no closed block yet
    Cells near;
  };

  Subtree visit(int v, Cells ancestors) {
    seen_ |= only(v);
    Subtree own{only(v), near_[v]};
    while (const Cells unseen = near_[v] & ~seen_) {
      const Subtree below = visit(lowest(unseen), ancestors | only(v));
      if (below.near & ancestors) {
        own = {own.open | below.open, own.near | below.near};
      } else {
        blocks_[count_++] = below.open | only(v);
      }
    }
    return own;
  }

  PerCell<Cells> near_{}, blocks_;
  std::size_t count_ = 0;
  Cells seen_ = 0;
};

void multiply(Polynomial& p, std::span<const std::int64_t> factor) {
  const int degree = p.degree + static_cast<int>(factor.size()) - 1;
  std::fill(p.coefficient.begin() + p.degree + 1, p.coefficient.begin() + degree + 1, 0);
  for (int k = p.degree; k >= 0; --k) {
    const std::int64_t c = std::exchange(p.coefficient[k], 0);
    for (std::size_t j = 0; j < factor.size(); ++j) p.coefficient[k + j] += c * factor[j];
  }
  p.degree = degree;
}

// Two vertices with c edges between them: 1 - x^c.
void multiply_by_bridge(Polynomial& p, int c) {
  for (int k = 0; k < c; ++k) p.coefficient[++p.degree] = 0;
  for (int k = p.degree; k >= c; --k) p.coefficient[k] -= p.coefficient[k - c];
}

// The edges inside a block, on vertices renumbered from 0, in increasing order.
Hypergraph restricted(const Hypergraph& graph, Cells block) {
  PerCell<Cells> renamed;
  Hypergraph result;
  for (int next = 0; int v : Members(block)) result.vertices |= renamed[v] = only(next++);
  for (Cells edge : edges_of(graph)) {
    if (edge & ~block) continue;
    Cells image = 0;
    for (int v : Members(edge)) image |= renamed[v];
    int k = result.size++;
    for (; k > 0 && result.edges[k - 1] > image; --k) result.edges[k] = result.edges[k - 1];
    result.edges[k] = image;
  }
  return result;
}

// An edge at a vertex with fewest edges, whose deletion soon leaves a bridge.
Cells weakest_edge(const Hypergraph& block) {
  PerCell<int> edges_at{};
  PerCell<Cells> edge_at{};
  for (Cells edge : edges_of(block)) {
    for (int v : Members(edge)) edges_at[v] += std::exchange(edge_at[v], edge) != edge;
  }
  const auto first = edges_at.begin();
  return edge_at[std::min_element(first, first + size_of(block.vertices)) - first];
}

}  // namespace

Polynomial Reliability::of(const Hypergraph& graph) {
  const Blocks blocks(graph);
  Polynomial product(blocks.reached() == graph.vertices);
  if (blocks.reached() != graph.vertices) return product;
  const auto is_bridge = [](Cells block) { return !several(block & (block - 1)); };
  for (Cells block : blocks.all()) {
    if (!is_bridge(block)) multiply_by_block(product, graph, block);
  }
  for (Cells block : blocks.all()) {
    if (is_bridge(block)) multiply_by_bridge(product, std::ranges::count(edges_of(graph), block));
  }
  return product;
}

void Reliability::multiply_by_block(Polynomial& product, const Hypergraph& graph, Cells vertices) {
  const Hypergraph block = restricted(graph, vertices);
  const std::size_t terms = block.size + 1;
  if (block.size > kMemoEdges) {
    const Polynomial factor = reduce(block);
    return multiply(product, {factor.coefficient.data(), terms});
  }
  Edges key{};
  std::uint64_t hash = 0;
  for (int k = 0; k < block.size; ++k) {
    key[k] = block.edges[k];
    hash = (hash + key[k]) * 0x9E3779B97F4A7C15;
  }
  Entry& entry = memo_[hash >> (64 - kMemoBits)];
  if (entry.key != key) {
    const Polynomial factor = reduce(block);
    entry.key = key;
    std::copy_n(factor.coefficient.begin(), terms, entry.coefficient.begin());
  }
  multiply(product, {entry.coefficient.data(), terms});
}

// The result is padded to degree block.size.
Polynomial Reliability::reduce(const Hypergraph& block) {
  const Cells chosen = weakest_edge(block), merged = chosen & -chosen;
  Hypergraph deleted, contracted;
  deleted.vertices = block.vertices;
  contracted.vertices = (block.vertices & ~chosen) | merged;
  for (Cells edge : edges_of(block)) {
    if (edge != chosen) deleted.add(edge);
    if (edge & ~chosen) contracted.add(edge & chosen ? (edge & ~chosen) | merged : edge);
  }
  const int copies = block.size - deleted.size;
  Polynomial result = of(contracted);
  multiply_by_bridge(result, copies);
  while (result.degree < block.size) result.coefficient[++result.degree] = 0;
  const Polynomial without = of(deleted);
  for (int k = 0; k <= without.degree; ++k)
    result.coefficient[k + copies] += without.coefficient[k];
  return result;
}

}  // namespace polyperim
