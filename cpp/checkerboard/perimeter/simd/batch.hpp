// `Width` partials of one skeleton, one in each byte lane.
//
// The partials differ only in which points they have reached. So the choice of the remaining
// leaves is one scalar recursion for all of them, and every step of it is a vector addition.
#pragma once

#include "checkerboard/perimeter/simd/pairs.hpp"

namespace polyperim {

template <class Isa, int Width>
class Batch {
 public:
  using Row = Lanes<Isa, Width>;

  explicit Batch(Histograms<Isa>& histograms)
      : histograms_(histograms),
        gains_((kMaxOtherCells + 1) * kMaxLeaves),
        holds_(kMaxCandidates + 1, Row::all(0)) {}

  // The partials are in order of decreasing limit.
  void load(const Assignment& assignment, std::span<const Partial> partials, int missing) {
    const Frame& frame = *(frame_ = &assignment.frame);
    limit_ = missing ? partials[0].limit : 0;
    if (std::ssize(open_) < frame.points()) open_.resize(frame.points(), Row::all(1));
    Row* const open = open_.data();
    open[Frame::kInSkeleton] = Row::all(0);
    transpose(assignment, partials);

    // The points that connectors can reach are overwritten by every batch of the skeleton.
    const Row one = Row::all(1), directions = Row::all(frame.directions());
    const Row* const holds = holds_.data();
    Row score = Row::from_lane(partials.size());
    for (int c = frame.leaves(); c < frame.leaves() + frame.connectors(); ++c) {
      score += (Row::all(0) - holds[c]) & Row::all(frame.cells_touched(c));
    }
    for (const Step& step : frame.first_steps()) {
      open[step.point] = one - holds[step.candidate];
    }
    for (const Step& step : frame.later_steps()) {
      const Row lanes = holds[step.candidate], reached = open[step.point] & lanes;
      score += lanes - reached;
      open[step.point] = open[step.point] - reached;
    }
    for (int leaf : taken_leaves()) {
      const Row lanes = holds[leaf];
      for (int point : frame.neighbours(leaf)) {
        const Row reached = open[point] & lanes;
        score += lanes - reached;
        open[point] = open[point] - reached;
      }
    }
    score_ = score;

    Row* const gains = gains_.data();
    for (int leaf = 0; leaf < limit_; ++leaf) {
      const auto points = frame.neighbours(leaf);
      Row gain = directions;
      for (std::size_t e = 0; e < points.size(); e += 2) {
        gain = gain - open[points[e]] - open[points[e + 1]];
      }
      gains[leaf] = gain;
    }
    // A leaf that is not below a lane's limit gains kNoScore there.
    for (int leaf = partials.back().limit, lanes = partials.size(); leaf < limit_; ++leaf) {
      while (partials[lanes - 1].limit <= leaf) --lanes;
      gains[leaf] += Row::from_lane(lanes);
    }
  }

  void unload() {
    Row* const open = open_.data();
    const Row one = Row::all(1);
    for (int leaf : taken_leaves()) {
      holds_[leaf] = Row::all(0);
      for (int point : frame_->neighbours(leaf)) open[point] = one;
    }
  }

  // Call this before the frame changes.
  void forget_frame() {
    if (!frame_) return;
    Row* const open = open_.data();
    const Row one = Row::all(1);
    for (const Step& step : frame_->first_steps()) open[step.point] = one;
    for (int c = 0; c < frame_->connectors(); ++c) holds_[frame_->leaves() + c] = Row::all(0);
    frame_ = nullptr;
  }

  // Counts score + the gain of every set of `missing` leaves.
  void add_leaves(int missing, const Row& score, int channel) {
    if (missing == 0) {
      *histograms_.template append<Width>(channel, 1) = score;
    } else {
      choose(missing, score, gains_.data(), limit_, channel);
    }
  }

  // The same for missing > 0, if a leaf on cell v gains extra[v] more.
  void add_leaves(int missing, const Row score, int channel, const PerCell<std::uint8_t>& extra) {
    const Frame& frame = *frame_;
    const int limit = limit_;
    const Row* const plain = gains_.data();
    const bool last = missing == 1;
    const Row offset = last ? score : Row::all(0);
    Row* const raised = last ? histograms_.template append<Width>(channel, limit) : &gains_[limit];
    for (int leaf = 0; leaf < limit; ++leaf) {
      raised[leaf] = plain[leaf] + offset + Row::all(extra[frame.cell_of(leaf)]);
    }
    if (!last) choose(missing, score, raised, limit, channel);
  }

  std::span<const int> taken_leaves() const {
    return {taken_.data(), taken_count_};
  }  // in any lane
  const Row& holds(int candidate) const { return holds_[candidate]; }  // 1 or 0
  const Row& score() const { return score_; }
  int limit() const { return limit_; }

 private:
  // From the candidates of each lane to the lanes of each candidate.
  void transpose(const Assignment& assignment, std::span<const Partial> partials) {
    Row* const holds = holds_.data();
    const int leaves = frame_->leaves(), connectors = frame_->connectors();
    int count = 0;
    for (int first = 0; first < connectors; first += 16) {
      Row planes[2] = {Row::all(0), Row::all(0)};
      for (int lane = 0; const Partial& partial : partials) {
        const Connectors bits = partial.connectors >> first;
        planes[0][lane] = bits, planes[1][lane++] = bits >> 8;
      }
      for (int k = 0; k < std::min(16, connectors - first); ++k) {
        holds[leaves + first + k] = planes[k / 8].has(1 << k % 8) & Row::all(1);
      }
    }
    for (int leaf : assignment.shared_leaves) holds[taken_[count++] = leaf] = Row::all(1);
    if (partials.back().leaves[0] != Partial::kNone) {  // those with leaves come last
      std::array<bool, kMaxCandidates + 1> seen{};
      seen[Partial::kNone] = true;
      for (int lane = 0; const Partial& partial : partials) {
        for (int leaf : partial.leaves) {
          holds[leaf][lane] = 1;
          taken_[count] = leaf;
          count += !std::exchange(seen[leaf], true);
        }
        ++lane;
      }
    }
    taken_count_ = count;
  }

  // gains[c] is what leaf c would add to the score: the number of its neighbours already reached.
  // Taking a leaf raises the gain of each leaf linked to it through a point that was still open.
  void choose(int missing, const Row score, Row* gains, int limit, int channel) {
    if (missing == 1) {
      write_last(score, gains, limit, channel);
    } else if (missing == 2) {
      const auto links = frame_->links(0, limit);
      if (Pairs<Isa, Width>::count(score, gains, limit, links, open_.data(), histograms_, channel))
        return;
      for (int leaf = 1; leaf < limit; ++leaf) {
        raise_linked(leaf, write_last(score + gains[leaf], gains, leaf, channel));
      }
    } else {
      Row* const next = gains + limit;
      Row* const open = open_.data();
      for (int leaf = missing - 1; leaf < limit; ++leaf) {
        for (int c = 0; c < leaf; ++c) next[c] = gains[c];
        raise_linked(leaf, next);
        Row saved[kMaxDirections];
        const auto points = frame_->neighbours(leaf);
        for (int k = 0; int point : points) saved[k++] = open[point], open[point] = Row::all(0);
        choose(missing - 1, score + gains[leaf], next, leaf, channel);
        for (int k = 0; int point : points) open[point] = saved[k++];
      }
    }
  }

  Row* write_last(const Row score, const Row* gains, int limit, int channel) {
    Row* scores = histograms_.template append<Width>(channel, limit);
    for (int leaf = 0; leaf < limit; ++leaf) scores[leaf] = score + gains[leaf];
    return scores;
  }

  void raise_linked(int leaf, Row* by_leaf) const {
    const Row* open = open_.data();
    for (const Link& link : frame_->links(leaf, leaf + 1)) by_leaf[link.lower] += open[link.point];
  }

  Histograms<Isa>& histograms_;
  const Frame* frame_ = nullptr;
  int limit_ = 0;
  Row score_;
  std::array<int, kMaxCandidates + 1> taken_;
  std::size_t taken_count_ = 0;
  std::vector<Row> open_;   // by point: 1 where nothing has reached it
  std::vector<Row> gains_;  // by leaf, for one depth of the recursion after another
  std::vector<Row> holds_;  // by candidate; zero between batches
};

}  // namespace polyperim
