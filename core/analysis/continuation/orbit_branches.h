#pragma once

#include <string>
#include "core/analysis/continuation/diagram.h"

namespace ecophase {

/// The diagram of a model with seasons or repeated events. Branches start from the periodic orbits
/// that a search and the model's own orbit find at several values, and from each period doubling up
/// to eight laps. Throws Cancelled.
Diagram find_orbit_branches(const Field& field, const std::string& parameter, Range range,
                            const Cancellation& cancelled);

}  // namespace ecophase
