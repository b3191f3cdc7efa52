// Which of the last cells of a batch are counted without listing them, and by which code.
#pragma once

#include "checkerboard/perimeter/simd/pairs.hpp"
#include "checkerboard/perimeter/simd/triples.hpp"
#include "checkerboard/perimeter/simd/unlinked.hpp"

namespace polyperim {

template <class Isa>
class Bulk {
 public:
  // For a piece whose colour class O has so many cells, at most `depth` of them leaves.
  void prepare(Tables& tables, const Setting& setting, int other_cells, int depth) {
    tables_ = &tables;
    setting_ = setting;
    is_deep_ = depth > 3;
    const Frame& frame = *setting.frame;
    const int most_degree = std::min(frame.directions(), other_cells - 3);  // with three missing
    if (!setting.links || !pairs_fit(frame, *setting.links)) {
      cells_ = 1;
    } else {
      cells_ = setting.spare_axes > 0 && most_degree >= Triples<Isa>::kGains ? 2 : 3;
    }
  }

  // With more cells missing, `add` leaves out the completions that lie wholly on new axes.
  int cells() const { return cells_; }

  // Counts the completions whose leaves inside the axes are all below some limit, and returns that.
  int add(const Batch<Isa>& batch, int missing) {
    if (missing == 0) {
      histograms_[0].add(Scores<Isa>(batch.score(), 0), Bytes<Isa, 1>{L::all(1)});
      return batch.limit();
    }
    if (missing <= std::min(cells_, 2)) {
      add_one_or_two(batch, missing);
      return batch.limit();
    }
    if (setting_.spare_axes > 0) return missing > cells_ ? 0 : add_triples(batch, 0);
    const int unlinked = std::min(batch.limit(), setting_.order->unlinked());
    if (missing == cells_) {
      if (const int limit = add_triples(batch, unlinked + kLeastLinked)) return limit;
    }
    return std::max(missing - 1, add_unlinked_leaves(batch, missing, unlinked));
  }

  // Moves all that was added into the completions.
  void finish(Completions& completions) {
    for (int axes = 0; Histogram<Isa>& histogram : histograms_)
      histogram.finish(axes++, completions);
  }

 private:
  using L = Lanes<Isa>;

  // With fewer leaves above the unlinked ones, it is quicker to take each in turn.
  static constexpr int kLeastLinked = 10;

  // The less a gain can be, the fewer terms a polynomial has.
  [[gnu::noinline]] void add_one_or_two(const Batch<Isa>& batch, int missing) {
    const int greatest = greatest_gain(batch, batch.limit());
    if constexpr (Isa::kShuffles) {  // the others are too rare to be worth the compiler's time
      if (greatest < 4) return Pairs<Isa, 4>::add(setting_, batch, missing, histograms_);
      if (greatest < 5) return Pairs<Isa, 5>::add(setting_, batch, missing, histograms_);
      if (greatest < 6) return Pairs<Isa, 6>::add(setting_, batch, missing, histograms_);
    }
    if (greatest < 8) return Pairs<Isa, 8>::add(setting_, batch, missing, histograms_);
    Pairs<Isa, kMaxDirections>::add(setting_, batch, missing, histograms_);
  }

  // Returns the limit below which it counted the leaves inside the axes: 0 for none, as when that
  // would be less than `least_limit`. The triples that lie wholly on new axes are always counted.
  //
  // A batch that is half empty does better to take its leaves in turn, and so fill the next. And
  // the terms are worth listing only if a fourth leaf brings many batches.
  int add_triples(const Batch<Isa>& batch, int least_limit) {
    const bool spare_axes = setting_.spare_axes > 0;
    int limit = std::min(batch.limit(), Triples<Isa>::most_leaves(setting_.frame->cells()));
    if (limit < least_limit || batch.is_half_empty() || !is_deep_) limit = 0;
    int greatest = greatest_gain(batch, limit);
    if (greatest >= Triples<Isa>::kGains) {
      limit = 0;
      greatest = greatest_gain(batch, limit);
    }
    if (limit == 0 && !spare_axes) return 0;
    const Products& products = tables_->products(limit > 0);
    triples_.add(setting_, products, batch, limit, greatest, histograms_);
    return limit;
  }

  int add_unlinked_leaves(const Batch<Isa>& batch, int missing, int limit) {
    if (missing < 3 || missing > 4 || limit < missing) return 0;
    const int greatest = greatest_gain(batch, limit);
    if (greatest >= 6) return 0;
    const auto three = greatest < 5 ? add_unlinked<Isa, 5, 3> : add_unlinked<Isa, 6, 3>;
    const auto chosen = missing == 3 ? three : add_unlinked<Isa, 6, 4>;
    chosen(batch.gains().first(limit), batch.score(), histograms_[0]);
    return limit;
  }

  // Of the leaves below the limit, and of those on new axes.
  int greatest_gain(const Batch<Isa>& batch, int limit) const {
    const int cells = setting_.spare_axes > 0 ? setting_.frame->cells() : 0;
    return batch.greatest(batch.gains().first(limit), batch.degrees().first(cells));
  }

  Tables* tables_ = nullptr;
  Setting setting_{};
  int cells_ = 0;
  bool is_deep_ = false;
  Triples<Isa> triples_;
  Histograms<Isa> histograms_;
};

}  // namespace polyperim
