// Fixed polycubes in Z^d by size and bounding box.
//
// With x = 1/(1+z), the polycubes on a skeleton of m cells have the generating function
// (1+z)^(2dm) H(x), where H(x) = x^overlap R(x) (totals.hpp). A candidate outside the skeleton's
// box touches just one cell, so it is a leaf, and a face with f cells has f of them. The box grows
// by one there exactly if one is taken. That splits the function by the factors x^f and 1 - x^f.
// So H is summed by m and outline, and each outline is split once, at the end.
#pragma once

#include <unordered_map>
#include <vector>

#include "checkerboard/boxes/outline.hpp"
#include "checkerboard/totals/parent_walk.hpp"
#include "checkerboard/totals/reliability.hpp"

namespace polyperim {

class Boxes {
 public:
  static constexpr std::uint64_t kScale = 2 * kShares;  // for n = 2m, a skeleton finds halves

  Boxes(int max_n, int dim) : max_n_(max_n), dim_(dim) {}

  // Adds the symmetry class of this skeleton.
  void add(const Skeleton& skeleton);

  // Adds every skeleton that is `parent` and one more cell, by the share that the totals give it.
  // If the new cell hangs on an old one, only the outline is new work.
  void add_children(const Skeleton& parent);

  // By the size, and the sides in decreasing order.
  Tally tally() const;

 private:
  // A polynomial in x, modulo 2^128. There are so many that each keeps only the terms it uses.
  class Sum {
   public:
    int lowest() const { return lowest_; }
    int size() const { return static_cast<int>(terms_.size()); }
    Count operator[](int k) const { return terms_[k]; }  // of x^(lowest + k)

    // The coefficients of `count` powers from x^first on, to add to.
    Count* terms(int first, int count) {
      if (terms_.empty()) lowest_ = first;
      if (first < lowest_) {
        terms_.insert(terms_.begin(), lowest_ - first, 0);
        lowest_ = first;
      }
      if (first - lowest_ + count > size()) terms_.resize(first - lowest_ + count);
      return &terms_[first - lowest_];
    }

   private:
    int lowest_ = 0;
    std::vector<Count> terms_;
  };

  using Sums = std::unordered_map<Outline, Sum, Outline::Hash>;

  // H = x^overlap R.
  struct Completions {
    int overlap;
    Polynomial reliability;
  };

  Completions completions(const Skeleton& skeleton, const Surroundings& around);
  void add(int cells, const Outline& outline, std::int64_t weight, const Completions& h);
  static Sums split_one_axis(const Sums& sums);

  int max_n_, dim_;
  Reliability reliability_;
  std::array<Sums, kMaxCells + 1> sums_;  // by m
};

}  // namespace polyperim
