// The symmetries that exchange the colours: the tree of orbit_set.hpp, dealt into units.
//
// The top of the tree is kept in a table, cut where the sets have least room, so that the subtrees
// below are of like size. As in skeleton/division.hpp, a lot is one hand of the pieces of one
// entry, and lots go to the units in turn. Stored checkpoints depend on every rule here.
#pragma once

#include <vector>

#include "checkerboard/symmetry/orbit_set.hpp"
#include "common/dealer.hpp"

namespace polyperim::symmetry {

// The connected sets, counted by size, axes, determinant and denominator.
class ExchangingSums {
 public:
  void add(const OrbitSet& set);
  void add_to(Tally& tally) const;

 private:
  struct Entry {
    std::uint64_t denominator;
    int determinant;
    std::uint64_t count;
  };

  std::array<std::array<std::vector<Entry>, kMaxAxes + 1>, kMaxSize + 1> entries_;
};

class Exchanging {
 public:
  Exchanging(GrowthRules rules, std::uint64_t units);

  void walk(std::uint64_t unit, Dealer& dealer, ExchangingSums& sums) const;

 private:
  static constexpr std::uint64_t kLotsPerUnit = 16;
  static constexpr std::size_t kMostParents = 4'000;  // bounds the table
  static constexpr int kRoomOfPiece = 8;              // some milliseconds of work

  struct Entry {
    OrbitSet set;
    bool whole;  // whether it stands for its descendants too
  };

  void split(int room);

  std::uint64_t units_;
  std::vector<Entry> table_;
};

}  // namespace polyperim::symmetry
