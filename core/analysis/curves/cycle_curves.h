#pragma once

#include "core/analysis/continuation/cycle_walk.h"
#include "core/analysis/curves/rest_curves.h"

namespace ecophase {

/// Adds the curve through a special cycle, unless it is known. `work` is a budget, as in
/// `CycleHunt`, and is drawn on. Throws Cancelled.
void add_cycle_curve(Curves& curves, const SeedLine& line, const Landmark& seed, std::size_t& work,
                     const Cancellation& cancelled);

}  // namespace ecophase
