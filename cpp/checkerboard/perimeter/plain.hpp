// The checkerboard method with no trick at all, as the oracle for the fast completion and totals.
#pragma once

#include "checkerboard/skeleton/skeleton.hpp"
#include "common/stop_flag.hpp"

namespace polyperim {

// Adds twice the polycubes of size n on this skeleton's class to the tally, by (i, t); once if the
// colours are equally large. It tries every subset of N(S), in every dimension up to `max_axes`.
void add_plainly(const Skeleton& skeleton, int n, int max_axes, const StopFlag& stop, Tally& tally);

}  // namespace polyperim
