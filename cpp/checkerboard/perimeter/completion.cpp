#include "checkerboard/perimeter/completion.hpp"

#include <algorithm>

#include "checkerboard/perimeter/orbits.hpp"

namespace polyperim {
namespace {

// These decide what a piece is, and so belong to the division into units.
constexpr double kPieceWork = 1 << 26;  // scores: some milliseconds
constexpr double kLeastWork = 1 << 13;  // of one partial, which bounds the length of a piece
constexpr double kOrbitWork = 6000;     // below this, finding the orbit costs more than it saves

}  // namespace

Completion::Completion(int n, int max_axes, bool reversed, std::unique_ptr<Kernel> kernel)
    : n_(n), max_axes_(max_axes), reversed_(reversed), kernel_(std::move(kernel)) {
  for (int i = 0; i <= max_axes; ++i) sums_.emplace_back(2 * i * n + 1);
}

// With k = |O|: no cell gains more than its 2d neighbours. Also, two cells of O share at most two
// neighbours, so the score is at most k(k-1) + sum over S of f(deg v) with f(g) = g - C(g,2).
// f is concave and does not increase from 1 on, and the degrees add up to at least n - 1.
int Completion::greatest_score(int n, int m, int max_axes) {
  const int k = n - m, g = (n - 1) / m;
  return std::min(2 * max_axes * k, k * (k - 1) + m * (g - g * (g - 1) / 2));
}

void Completion::add(const Skeleton& skeleton, Dealer& dealer) {
  skeleton_ = &skeleton, dealer_ = &dealer;
  frame_.build(skeleton, reversed_);
  const int other_cells = n_ - skeleton.size;
  auto& workload = workloads_[skeleton.size - 1][skeleton.axes];
  if (!workload) workload.emplace(skeleton.size, max_axes_ - skeleton.axes, other_cells);
  workload_ = &*workload;
  std::optional<Orbits> orbits;
  for_each_family(frame_, other_cells, [&](const Family& family) {
    const int missing = other_cells - family.size;
    if (skeleton.symmetries == 1 || work_of(frame_.leaves(), missing) < kOrbitWork) {
      return add(family, missing, 1);
    }
    if (!orbits) orbits.emplace(skeleton, frame_);
    family.for_each_set([&](Connectors set) {
      if (const int weight = orbits->weight(set)) add({set, 0, family.size}, missing, weight);
    });
  });
  for (Piece& piece : pieces_) {
    if (piece.work > 0) count(piece);
  }
}

void Completion::add(const Family& family, int missing, int weight) {
  const std::uint16_t limit = frame_.leaves();
  const double work = work_of(limit, missing);
  if (work * (std::uint64_t{1} << size_of(family.choices)) > kPieceWork) {
    return family.for_each_set([&](Connectors set) {
      family.choices ? add({set, 0, family.size}, missing, weight)
                     : split(set, limit, missing, weight);
    });
  }
  Piece& piece = open_piece(weight);
  Queue& queue = piece.queues[missing];
  const std::size_t before = queue.size();
  family.for_each_set([&](Connectors set) { queue.push_back({set, limit}); });
  piece.work += std::max(work, kLeastWork) * (queue.size() - before);
  if (piece.work > kPieceWork) count(piece);
}

Completion::Piece& Completion::open_piece(int weight) {
  auto place = pieces_.begin();
  while (place != pieces_.end() && place->weight < weight) ++place;
  if (place != pieces_.end() && place->weight == weight) return *place;
  return *pieces_.insert(place, Piece{weight, 0, {}});
}

// A heavy set becomes many pieces, by its highest leaves. What uses only new axes stays one piece,
// of at most 1.4e9 scores.
void Completion::split(Connectors set, int limit, int missing, int weight) {
  while (limit > 0 && work_of(limit, missing) > kPieceWork) {
    shared_leaves_.push_back(--limit);
    split(set, limit, missing - 1, weight);
    shared_leaves_.pop_back();
  }
  split_off_.weight = weight;
  split_off_.queues[missing].push_back({set, static_cast<std::uint16_t>(limit)});
  count(split_off_);
}

void Completion::count(Piece& piece) {
  const int m = skeleton_->size, weight = piece.weight;
  const auto queues = std::span(piece.queues).first(n_ - m + 1);
  piece.work = 0;
  if (!dealer_->next_piece()) {
    for (Queue& queue : queues) queue.clear();
    return;
  }
  if (!std::ranges::all_of(queues.subspan(2), &Queue::empty)) frame_.build_links();
  const Assignment assignment{frame_, shared_leaves_, max_axes_ - skeleton_->axes};
  for (const ScoreCounts& scores : kernel_->complete(assignment, queues)) {
    if (scores.range.empty()) continue;
    // The fixed polycubes that one completion stands for: the index of its known symmetries.
    const int i = skeleton_->axes + scores.new_axes;
    const Count copies = lattice_symmetries(i) / (Count{skeleton_->symmetries} * scores.stabiliser);
    const Count factor = copies * weight * (2 * m == n_ ? kScale / 2 : kScale);
    for (int score = scores.range.least; score <= scores.range.most; ++score) {
      if (scores.count[score] == 0) continue;
      sums_.at(i).at(frame_.overlap() + score - m) += factor * scores.count[score];
    }
  }
}

Tally Completion::tally() const {
  Tally tally;
  for (int i = 0; i <= max_axes_; ++i) {
    for (int overlap = 0; Count sum : sums_[i]) {
      if (sum) tally[{i, 2 * i * n_ - n_ - overlap}] = sum;
      ++overlap;
    }
  }
  return tally;
}

}  // namespace polyperim
