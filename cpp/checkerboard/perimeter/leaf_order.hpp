// The leaves in the order in which they are taken, one after another, from the highest rank down.
//
// The links are sorted by their upper leaves, and their flags are numbered anew as they are first
// needed, so that the leaves below a limit concern only the start of each list. A point next to
// three leaves or more can be reached by one and matter to the others, so it gets its own flag.
#pragma once

#include "checkerboard/perimeter/links.hpp"

namespace polyperim {

class LeafOrder {
 public:
  enum class Rule { kAsNumbered, kUnlinkedFirst };

  // So few that the number of their sets of any size fits a byte.
  static constexpr int kMostUnlinked = 10;

  void build(const Frame& frame, const Reach& reach, const Links& links, Rule rule);

  int rank(int leaf) const { return ranks_[leaf]; }

  // There is no link among the ranks below this.
  int unlinked() const { return unlinked_; }

  // The links whose upper leaf is in first..last-1. Leaves are named by their ranks.
  std::span<const Link> links(int first, int last) const {
    return {links_.data() + first_link_[first], links_.data() + first_link_[last]};
  }

  // The links among the ranks below `limit` use only the flags below this.
  int flags(int limit) const { return flags_[limit]; }

  // The flag of Reach that a flag equals until a leaf is taken.
  Flag source(Flag flag) const { return meanings_[flag].source; }

  // What taking a leaf sets for one of its links: the link's flag if the point has its own, and
  // otherwise kAlwaysReached, which is set already.
  Flag to_set(Flag flag) const { return meanings_[flag].to_set; }

 private:
  struct Meaning {
    Flag source, to_set;
  };

  void put_unlinked_first(int leaves, const Links& links);
  void sort_links(const Frame& frame, const Links& links);
  void number_flags(const Frame& frame, const Reach& reach);

  std::array<std::uint16_t, kMaxLeaves> ranks_;
  int unlinked_ = 0;
  std::vector<Link> links_;
  std::array<int, kMaxLeaves + 2> first_link_, flags_;
  std::vector<Meaning> meanings_;
  std::vector<Flag> renumbered_;       // by flag of Reach, and then by point
  std::vector<std::uint8_t> crowded_;  // by point: 1 after one link, and 3 after several
};

}  // namespace polyperim
