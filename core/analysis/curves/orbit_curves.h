#pragma once

#include "core/analysis/curves/rest_curves.h"
#include "core/analysis/fate/periodic_orbit.h"

namespace ecophase {

/// Adds the curve through a special periodic orbit of a model with seasons or events, unless it is
/// known. `steps` is a budget, and is drawn on. Throws Cancelled.
void add_orbit_curve(Curves& curves, const Field& field, const SeedLine& line,
                     const CyclePoint& point, const PeriodicOrbit& orbit, std::size_t& steps,
                     const Cancellation& cancelled);

}  // namespace ecophase
