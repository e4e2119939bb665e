#pragma once

#include <optional>

#include "core/model/system.h"

namespace ecophase {

/// The rate at which the harvest removes individuals: Σ f(x, 0) − f(x, h) over the equations, the
/// tallies apart. Nothing if there is no harvest, or if it only moves them between classes, as
/// vaccination does.
std::optional<Expression> yield_formula(const System& system);

}  // namespace ecophase
