#pragma once

#include "core/analysis/estimation/fit_problem.h"

namespace ecophase {

/// How much worse than the best a fit may be, and still be one that the data allow.
struct NoiseLevel {
    /// Of one residual: estimated as loss / freedom, but 1 for Poisson counts.
    double variance = 1;
    /// Student's t, or the normal value where the variance is known.
    double critical = 0;
    /// The residuals are no larger than the errors of the solver: the data are the model's own.
    bool exact = false;

    /// The rise in the loss at the end of an interval: t² σ².
    [[nodiscard]] double allowed_rise() const { return critical * critical * variance; }
};

/// The variance that the errors of the solver alone would give a residual.
double solver_variance(const FitProblem& problem);

/// `decided` is the number of unknowns, less the directions that the data leave flat.
NoiseLevel noise_level(const FitProblem& problem, double least_loss, std::size_t decided);

}  // namespace ecophase
