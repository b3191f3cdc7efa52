// One skeleton of each symmetry class, by McKay's canonical augmentation.
//
// Every skeleton has one cell, up to symmetry, that a fixed rule would delete. A child is kept
// only if that cell is the one just added, so each class descends from exactly one parent and no
// table of all skeletons is needed.
#pragma once

#include <algorithm>
#include <vector>

#include "checkerboard/skeleton/canonical.hpp"
#include "checkerboard/skeleton/surroundings.hpp"

namespace polyperim {

inline bool is_cut_cell(const Skeleton& skeleton, int cell) {
  if (skeleton.degree[cell] < 2) return false;
  const Cells rest = skeleton.all() ^ only(cell);
  Cells reached = only(lowest(rest));
  for (Cells todo = reached; todo;) {
    const Cells found = skeleton.at_two[lowest(todo)] & rest & ~reached;
    todo = (todo & (todo - 1)) | found;
    reached |= found;
  }
  return reached != rest;
}

// The rule: of the cells that are not cut cells, the least degree, and then the least profile.
// Returns the cells that tie for this if the last cell is one of them, and otherwise none.
inline Cells deletion_ties(const Skeleton& skeleton) {
  const int last = skeleton.size - 1;
  const CellWords degree = skeleton.degree[last], profile = skeleton.profile[last];
  const CellWords level = skeleton.degree.equals(degree);
  const CellWords better =
      degree.exceeds(skeleton.degree) | (level & profile.exceeds(skeleton.profile));
  for (int x : Members(better.where() & skeleton.all())) {
    if (!is_cut_cell(skeleton, x)) return 0;
  }
  Cells tied = only(last);
  for (int x : Members((level & skeleton.profile.equals(profile)).where() & first_cells(last))) {
    if (!is_cut_cell(skeleton, x)) tied |= only(x);
  }
  return tied;
}

void for_each_child(const Skeleton& parent, int max_axes, auto&& visit) {
  std::vector<Form> seen;
  const Cells pendants = parent.pendants(), added = only(parent.size);
  const auto try_site = [&](const Site& site) {
    Skeleton child = parent.with(site);
    const Cells tied = deletion_ties(child);
    if (!tied) return;
    if (tied == added && parent.symmetries == 1) {
      // A symmetry must fix the new cell and hence the parent; it can only swap two new axes.
      child.symmetries = child.axes == parent.axes + 2 ? 2 : 1;
    } else {
      const Canonical best = canonical(child, tied);
      if (!(best.chosen & added)) return;
      if (parent.symmetries > 1) {  // only a symmetry of the parent makes two children alike
        if (std::ranges::find(seen, best.form) != seen.end()) return;
        seen.push_back(best.form);
      }
      child.symmetries = best.symmetries;
    }
    visit(child);
  };
  // A site with several neighbours would lose to any pendant cell that it does not touch.
  Surroundings(parent).for_each_offset(max_axes, [&](const Sites& sites) {
    for (int u : Members((sites.hanging | sites.bridging(pendants)).where()))
      try_site(sites.from(u));
  });
}

// Depth first. A skeleton is its own descendant.
void for_each_descendant(const Skeleton& root, int size, int max_axes, auto&& visit) {
  if (root.size == size) return visit(root);
  for_each_child(root, max_axes, [&](const Skeleton& child) -> void {
    for_each_descendant(child, size, max_axes, visit);
  });
}

}  // namespace polyperim
