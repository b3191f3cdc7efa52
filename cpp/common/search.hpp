// The interface of every counting method: numbered units of work whose tallies add up.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <utility>
#include <vector>

#include "common/stop_flag.hpp"
#include "common/tally.hpp"

namespace polyperim {

// Where a unit goes on after a pause, in the terms of its search. It is empty at the start.
using Cursor = std::vector<std::uint64_t>;
using Task = std::pair<std::uint64_t, Cursor>;  // a unit, from this cursor on

struct Outcome {
  Tally tally;
  Tally check_sums{};  // no part of the result: summed over a whole job, they must obey an identity
  std::vector<Task> unfinished;
};

inline void require(bool condition, const char* message) {
  if (!condition) throw std::invalid_argument(message);
}

// Immutable once built, so that any number of threads may run it.
class Search {
 public:
  static constexpr std::uint64_t kMaxUnits = std::uint64_t{1} << 32;

  explicit Search(std::uint64_t units) : units_(units) {
    require(1 <= units && units <= kMaxUnits, "the number of units is out of range");
  }
  virtual ~Search() = default;

  // Works through the tasks in order, for about `seconds`.
  virtual Outcome run(const std::vector<Task>& tasks, double seconds,
                      const StopFlag& stop) const = 0;

  // Tallies are this many times the counts: a unit may hold fractions of polycubes.
  virtual std::uint64_t scale() const = 0;

  std::uint64_t units() const { return units_; }

 private:
  std::uint64_t units_;
};

}  // namespace polyperim
