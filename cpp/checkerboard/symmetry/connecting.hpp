// The unions of orbits of connectors that join a skeleton into one piece, counted by size.
//
// The reliability polynomial will not do here, as an orbit is several edges that stand or fall
// together. Instead take or refuse the orbits in turn, and keep one series for each partition of
// the cells that later orbits still touch. The same few cases recur, so results are remembered.
#pragma once

#include <string>
#include <unordered_map>

#include "checkerboard/symmetry/action.hpp"

namespace polyperim::symmetry {

// By power of z. A skeleton has at most 72 connectors, and over 64 only where at most 10 are
// taken, so the coefficients fit.
using Series = std::vector<std::uint64_t>;

class Connecting {
 public:
  Connecting(int max_n, bool reversed) : max_n_(max_n), reversed_(reversed) {}

  // For a skeleton of `size` cells, up to z^(max_n - size). It sorts the orbits. The result lasts
  // until the next call.
  const Series& of(int size, const Symmetry& g, std::vector<ConnectorOrbit>& orbits);

 private:
  static constexpr std::size_t kMostRemembered = 1 << 15;

  int max_n_;
  bool reversed_;
  std::u16string key_;  // the cells' images and the sorted orbits themselves
  std::unordered_map<std::u16string, Series> memo_;
};

}  // namespace polyperim::symmetry
