// A *link* is two leaves and a common neighbour outside S. Taking both leaves scores one more for
// each of their links whose point nothing else has reached. A pair has at most two links.
#pragma once

#include "checkerboard/perimeter/reach.hpp"

namespace polyperim {

struct Link {
  std::uint16_t lower, upper;  // the leaves; which is which matters only in a LeafOrder
  Flag flag;                   // of the point
  Flag earlier;                // that of the pair's first link, or kAlwaysReached if this is it
};

// All links of a frame, with the flags of Reach.
class Links {
 public:
  void build(const Frame& frame, const Reach& reach, bool spare_axes);

  // A pair's second link comes straight after its first.
  std::span<const Link> all() const { return {links_.data(), size_}; }
  Point point_of(int link) const { return points_[link]; }

  // The links on one side of a new axis, with the leaves named by their cells. The leaves of two
  // cells are both next to the point above each connector of those cells.
  std::span<const Link> on_new_axis() const { return on_new_axis_; }

 private:
  std::vector<Link> links_, on_new_axis_;
  std::vector<Point> points_;
  std::size_t size_ = 0;
};

}  // namespace polyperim
