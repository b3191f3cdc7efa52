// All polycubes of size n on one skeleton S, by proper dimension i and perimeter
//
//   t = 2in - n - overlap(S) - overlap(O),
//
// where O, the other colour class, is a connecting set, leaves inside the skeleton's axes, and
// leaves on new axes. This class cuts that work into pieces and weighs what the kernel counts.
#pragma once

#include <optional>

#include "checkerboard/perimeter/connecting_sets.hpp"
#include "checkerboard/perimeter/kernel.hpp"
#include "checkerboard/perimeter/workload.hpp"
#include "common/dealer.hpp"

namespace polyperim {

class Completion {
 public:
  // At n = 2m either colour can be the skeleton, so each is worth half a polycube.
  static constexpr std::uint64_t kScale = 2;

  Completion(int n, int max_axes, bool reversed, std::unique_ptr<Kernel> kernel);

  void add(const Skeleton& skeleton, Dealer& dealer);
  Tally tally() const;

  // No score of a skeleton with m cells exceeds this.
  static int greatest_score(int n, int m, int max_axes);

 private:
  struct Piece {
    int weight = 1;
    double work = 0;
    Queues queues;
  };

  Piece& open_piece(int weight);
  double work_of(int limit, int missing) const { return (*workload_)(limit, missing); }
  void add(const Family& family, int missing, int weight);
  void split(Connectors set, int limit, int missing, int weight);
  void count(Piece& piece);

  int n_, max_axes_;
  bool reversed_;
  std::unique_ptr<Kernel> kernel_;
  std::vector<std::vector<Count>> sums_;  // by i and overlap(S) + overlap(O)
  PerCell<std::array<std::optional<Workload>, kMaxAxes + 1>> workloads_;  // by size and axes

  // The skeleton in hand.
  const Skeleton* skeleton_ = nullptr;
  const Workload* workload_ = nullptr;
  Dealer* dealer_ = nullptr;
  Frame frame_;
  std::vector<int> shared_leaves_;
  Piece split_off_;
  std::vector<Piece> pieces_;  // being filled, one for each weight in increasing order
};

}  // namespace polyperim
