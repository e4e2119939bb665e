#pragma once

#include <optional>

#include "core/analysis/fate/fate.h"
#include "core/model/system.h"

namespace ecophase {

/// The rate at which the harvest removes individuals: Σ f(x, 0) − f(x, h) over the equations, the
/// tallies apart. Nothing if there is no harvest, or if it only moves them between classes, as
/// vaccination does.
std::optional<Expression> yield_formula(const System& system);

/// The same as a long-run mean, with what the events that use the harvest remove. The program is
/// that formula's, with its lags. NaN if the fate has no mean.
double long_run_yield(Field& field, const Program& program, const Fate& fate);

}  // namespace ecophase
