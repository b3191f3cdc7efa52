// The lattice around one skeleton S, numbered for the inner loops.
//
// The candidates are the points of N(S) inside the skeleton's axes: first the leaves, which touch
// one cell, then the connectors, which touch several. Their neighbours, the points, have the
// skeleton's colour. Two connectors on the same cells are twins, and have consecutive numbers.
#pragma once

#include <span>
#include <vector>

#include "checkerboard/skeleton/canonical.hpp"

namespace polyperim {

using Connectors = std::uint64_t;  // a set of connectors, numbered from 0

inline constexpr int kMaxConnectors = 64;
inline constexpr int kMaxLeaves = 288;  // nine cells in 16 axes
inline constexpr int kMaxCandidates = kMaxLeaves + kMaxConnectors;

// Two leaves with a common neighbour. A pair has at most two links.
struct Link {
  std::uint16_t point, lower, upper;
  std::uint16_t
      earlier;  // the point of the pair's first link if this is its second, else kInSkeleton
};

// From a connector to one of its neighbours.
struct Step {
  std::uint16_t point, candidate;
};

class Frame {
 public:
  static constexpr int kInSkeleton = 0;  // the one number that all cells have, as points

  // `reversed` numbers the leaves and the connectors backwards, for a second route to one result.
  void build(const Skeleton& skeleton, bool reversed);

  // Links are needed only to choose two or more leaves, so they are built on demand.
  void build_links();

  int cells() const { return cells_; }
  int directions() const { return directions_; }
  int leaves() const { return leaves_; }
  int connectors() const { return connectors_; }
  int points() const { return 1 + cells_ * points_per_cell(); }  // a bound on their numbers
  int overlap() const { return cells_ * directions_ - leaves_ - connectors_; }  // of S

  int cell_of(int leaf) const { return candidates_[leaf].cell; }
  Cells touches(int candidate) const { return candidates_[candidate].touches; }
  int cells_touched(int candidate) const { return candidates_[candidate].count; }
  Cells joined_by(int connector) const { return touches(leaves_ + connector); }
  Connectors connectors_at(int cell) const { return connectors_at_[cell]; }
  Connectors first_twins() const { return first_twins_; }

  // The image of a connector under a symmetry of the skeleton.
  int image_of(int connector, const Symmetry& symmetry) const;

  // The point in each direction.
  std::span<const std::uint16_t> neighbours(int candidate) const {
    const Candidate& c = candidates_[candidate];
    return {point_[c.cell][c.direction].data(), static_cast<std::size_t>(directions_)};
  }

  // The steps from connectors to points outside S: the first to each point, and all later ones.
  std::span<const Step> first_steps() const { return {first_steps_.data(), firsts_}; }
  std::span<const Step> later_steps() const { return {later_steps_.data(), laters_}; }

  // The links whose upper leaf is in first..last-1.
  std::span<const Link> links(int first, int last) const {
    return {links_.data() + first_link_[first], links_.data() + first_link_[last]};
  }

 private:
  template <class T>
  using PerDirection = std::array<T, kMaxDirections>;

  struct Candidate {
    std::uint16_t touches;
    std::uint8_t cell, direction;  // one way to reach it
    std::uint32_t count = 1;       // of the cells touched
  };

  int points_per_cell() const { return directions_ * (directions_ + 1) / 2; }
  void number_points(const Skeleton& skeleton);
  void number_candidates(const Skeleton& skeleton, bool reversed);
  void list_steps();

  int cells_ = 0, directions_ = 0, leaves_ = 0, connectors_ = 0;
  PerCell<std::uint64_t> position_;
  PerCell<PerDirection<std::uint16_t>> touches_;              // of the candidate one step away
  PerCell<PerDirection<PerDirection<std::uint16_t>>> point_;  // two steps away
  std::array<Candidate, kMaxCandidates> candidates_;
  PerCell<Connectors> connectors_at_;
  Connectors first_twins_ = 0;

  std::array<Step, kMaxConnectors * kMaxDirections> first_steps_, later_steps_;
  std::size_t firsts_ = 0, laters_ = 0;
  std::vector<std::uint8_t> reached_;

  bool has_links_ = false;
  std::vector<Link> links_;
  std::array<int, kMaxLeaves + 1> first_link_;
  std::vector<std::uint16_t> last_slot_, slot_before_;
};

}  // namespace polyperim
