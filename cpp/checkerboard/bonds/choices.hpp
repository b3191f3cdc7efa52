// What a connector that is present can do to a partition of the cells.
#pragma once

#include <vector>

#include "checkerboard/bonds/partition.hpp"
#include "checkerboard/skeleton/cell_words.hpp"
#include "common/bits.hpp"

namespace polyperim::bonds {

// Some sets of edges from the connector, all with the same effect.
struct Choice {
  Partition partition;  // afterwards
  int part;             // that the connector is in
  int loops;            // that the edges close
  int ways;             // how many sets
};

// In a site animal it joins all the parts that it touches.
inline void list_site_choices(Partition partition, Cells connector, std::vector<Choice>& choices) {
  const int first = lowest(connector);
  for (int v : Members(connector)) {
    partition = partition.joined(partition.part_of(first), partition.part_of(v));
  }
  choices = {{.partition = partition, .part = partition.part_of(first), .loops = 0, .ways = 1}};
}

// In a bond animal it has any number t of edges to each part, and they close t - 1 loops.
inline void list_bond_choices(Partition partition, Cells connector, int most_loops,
                              std::vector<Choice>& choices) {
  Cells parts = 0;
  PerCell<int> touched{};  // cells, by part
  for (int v : Members(connector)) {
    parts |= only(partition.part_of(v));
    ++touched[partition.part_of(v)];
  }
  choices.clear();
  for (int part : Members(parts)) {
    const std::size_t on_lower_parts = choices.size();
    for (int t = 1, ways = 1; t <= touched[part] && t - 1 <= most_loops; ++t) {
      ways = ways * (touched[part] - t + 1) / t;  // C(touched, t)
      choices.push_back({.partition = partition, .part = part, .loops = t - 1, .ways = ways});
      for (std::size_t j = 0; j < on_lower_parts; ++j) {
        const Choice lower = choices[j];
        if (lower.loops + t - 1 > most_loops) continue;
        choices.push_back({.partition = lower.partition.joined(lower.part, part),
                           .part = part,
                           .loops = lower.loops + t - 1,
                           .ways = lower.ways * ways});
      }
    }
  }
}

}  // namespace polyperim::bonds
