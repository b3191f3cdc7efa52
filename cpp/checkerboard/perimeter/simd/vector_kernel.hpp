// Keeping the lanes full.
//
// Partials are queued by the number of cells they miss. The queues with most to do are the
// shortest, and would leave most lanes idle. Such a queue is *unrolled*: each partial is replaced
// by one for each choice of its highest remaining leaf, and these join the next queue.
#pragma once

#include "checkerboard/perimeter/simd/new_axes.hpp"

namespace polyperim {

template <class Isa>
class VectorKernel final : public Kernel {
 public:
  explicit VectorKernel(const StopFlag& stop) : histograms_(stop) {}

  std::span<const ScoreCounts> complete(const Assignment& assignment,
                                        std::span<Queue> queues) override {
    int depth = 0;  // the most leaves that a partial in the queue has
    for (int missing = queues.size() - 1; missing >= 0; --missing) {
      Queue& queue = queues[missing];  // always in order of decreasing limit
      if (queue.empty()) continue;
      const bool unrolled = missing > 1 && depth < Partial::kMostLeaves &&
                            worth_unrolling(assignment.frame, queue, missing);
      depth = unrolled ? depth + 1 : 0;
      if (unrolled) {
        unroll(queue, queues[missing - 1]);
        if (assignment.spare_axes == 0) queue.clear();
      }
      std::span<const Partial> rest = queue;
      while (rest.size() > kNarrow) run(wide_, assignment, missing, rest);
      if (!rest.empty()) run(narrow_, assignment, missing, rest);
      queue.clear();
    }
    narrow_.batch.forget_frame(), wide_.batch.forget_frame();
    return histograms_.finish();
  }

 private:
  static constexpr int kNarrow = 32, kWide = Histograms<Isa>::kWidest;

  template <int Width>
  struct Stages {
    explicit Stages(Histograms<Isa>& histograms) : batch(histograms), new_axes(batch, histograms) {}
    Batch<Isa, Width> batch;
    NewAxes<Isa, Width> new_axes;
  };

  // Weighs the scores that idle lanes would waste against the cost of loading more partials.
  static bool worth_unrolling(const Frame& frame, const Queue& queue, int missing) {
    double idle = 0, children = 0;
    for (std::size_t k = 0; k < queue.size(); ++k) {
      const double work = choices(queue[k].limit, missing);
      idle += (k % kNarrow == 0 ? kNarrow * work : 0) - work;
      children += queue[k].limit;
    }
    return idle > children * 30 * (2 + frame.directions());
  }

  // What stays in `queue` takes no further leaf inside the axes.
  static void unroll(Queue& queue, Queue& next) {
    for (int leaf = queue.front().limit - 1; leaf >= 0; --leaf) {
      for (const Partial& partial : queue) {
        if (partial.limit <= leaf) break;
        next.push_back(partial.with(leaf));
      }
    }
    for (Partial& partial : queue) partial.limit = 0;
  }

  template <int Width>
  void run(Stages<Width>& stages, const Assignment& assignment, int missing,
           std::span<const Partial>& rest) {
    const auto partials = rest.first(std::min<std::size_t>(Width, rest.size()));
    rest = rest.subspan(partials.size());
    stages.batch.load(assignment, partials, missing);
    stages.batch.add_leaves(missing, stages.batch.score(), histograms_.channel(0, 1));
    if (missing > 0 && assignment.spare_axes > 0) {
      auto& subsets = subsets_[assignment.frame.cells()];
      if (!subsets) subsets.emplace(assignment.frame.cells());
      stages.new_axes.complete(assignment, *subsets, missing);
    }
    stages.batch.unload();
  }

  Histograms<Isa> histograms_;
  Stages<kNarrow> narrow_{histograms_};
  Stages<kWide> wide_{histograms_};
  std::array<std::optional<Subsets>, kMaxCells + 1> subsets_;
};

}  // namespace polyperim
