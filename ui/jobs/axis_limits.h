#pragma once

#include <vector>

#include "core/analysis/equilibria.h"
#include "core/integrate/orbit.h"

namespace ecophase::ui {

/// The ranges of the axes that fit themselves.
struct AxisLimits {
    /// For the phase portraits.
    std::vector<Range> variables;
    /// For the time series.
    Range linear;
    Range logarithmic;
};

/// Round ranges that hold the orbits and the equilibria near them. So that axes do not jitter, one
/// in `previous` is kept until it is too short or far too long, and never shrinks while `held`.
AxisLimits fit_limits(const System& system, const std::vector<const Orbit*>& orbits,
                      const Equilibria* list, const AxisLimits* previous, bool held, bool close_up);

}  // namespace ecophase::ui
