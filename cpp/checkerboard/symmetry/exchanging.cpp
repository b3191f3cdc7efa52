#include "checkerboard/symmetry/exchanging.hpp"

#include <limits>

namespace polyperim::symmetry {
namespace {

void add_subtree(OrbitSet& set, ExchangingSums& sums) {
  sums.add(set);
  set.for_each_child([&] { add_subtree(set, sums); });
}

// A piece is a set with at most this room and all below it, or a single set with more.
void deal_subtree(OrbitSet& set, int room, Dealer& dealer, ExchangingSums& sums) {
  if (set.room() <= room) {
    if (dealer.next_piece()) add_subtree(set, sums);
    return;
  }
  if (dealer.next_piece()) sums.add(set);
  set.for_each_child([&] { deal_subtree(set, room, dealer, sums); });
}

}  // namespace

void ExchangingSums::add(const OrbitSet& set) {
  if (!set.is_connected()) return;
  std::vector<Entry>& entries = entries_[set.size()][set.axes()];
  for (Entry& entry : entries) {
    if (entry.denominator == set.denominator() && entry.determinant == set.determinant()) {
      ++entry.count;
      return;
    }
  }
  entries.push_back({set.denominator(), set.determinant(), 1});
}

void ExchangingSums::add_to(Tally& tally) const {
  for (int size = 0; size <= kMaxSize; ++size) {
    for (int axes = 0; axes <= kMaxAxes; ++axes) {
      for (const auto& [denominator, determinant, count] : entries_[size][axes]) {
        if (denominator > std::numeric_limits<int>::max()) {
          throw std::overflow_error("a denominator does not fit a key");
        }
        tally[{kExchanged, size, axes, determinant, static_cast<int>(denominator)}] += count;
      }
    }
  }
}

Exchanging::Exchanging(GrowthRules rules, std::uint64_t units) : units_(units) {
  rules.max_n -= rules.max_n % 2;  // the colours have equally many cells
  rules.max_axes = std::min(rules.max_axes, rules.max_n - 1);
  for (const Motion& g : colour_exchanging_motions(rules.max_n, rules.max_axes)) {
    const OrbitSet set(g, rules);
    if (set.may_connect()) table_.push_back({set, true});
  }
  const std::size_t enough = std::min<std::uint64_t>(kMostParents, kLotsPerUnit * units);
  for (int room = rules.max_n - 2; room > 0 && table_.size() < enough; room -= 2) split(room);
}

// Gives the children of the sets with this much room entries of their own.
void Exchanging::split(int room) {
  for (std::size_t k = 0, end = table_.size(); k < end; ++k) {
    if (table_[k].set.room() != room) continue;
    table_[k].whole = false;
    OrbitSet set = table_[k].set;
    set.for_each_child([&] {
      if (set.may_connect()) table_.push_back({set, true});
    });
  }
}

void Exchanging::walk(std::uint64_t unit, Dealer& dealer, ExchangingSums& sums) const {
  const std::uint64_t hands = (kLotsPerUnit * units_ + table_.size() - 1) / table_.size();
  for (std::uint64_t lot = unit; lot < table_.size() * hands; lot += units_) {
    const std::uint64_t entry = lot % table_.size();
    const Hand hand{(lot / table_.size() + entry) % hands, hands};
    if (!dealer.next_lot() || !dealer.next_item(hand)) continue;
    OrbitSet set = table_[entry].set;
    if (table_[entry].whole) {
      deal_subtree(set, std::min(kRoomOfPiece, set.room() - 4), dealer, sums);
    } else if (dealer.next_piece()) {
      sums.add(set);
    }
  }
}

}  // namespace polyperim::symmetry
