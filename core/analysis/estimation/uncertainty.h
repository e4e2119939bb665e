#pragma once

#include <optional>

#include "core/analysis/estimation/fit.h"
#include "core/analysis/estimation/profile.h"

/// The parts of a `Fit` that say how well it is known. All throw Cancelled.
namespace ecophase {

/// Standard errors, correlations, bands and the scatter.
void add_linear_uncertainty(Fit& fit, const FitProblem& problem, const Covariance& covariance);

/// The intervals of the estimates. Returns a better minimum, if a profile has come upon one.
std::optional<LocalFit> add_intervals(Fit& fit, const FitProblem& problem, const LocalFit& best);

/// R₀ and the threshold, each with its interval. `on_each` is called as one is added.
void add_derived(Fit& fit, const FitProblem& problem, const LocalFit& best,
                 const Covariance& covariance, const std::function<void()>& on_each);

}  // namespace ecophase
