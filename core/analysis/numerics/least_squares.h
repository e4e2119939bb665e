#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "core/model/matrix.h"

namespace ecophase {

/// Each gives nothing where it cannot be computed, and the search then steps back.
struct SquaresProblem {
    std::function<std::optional<State>(const State& x)> residuals;
    /// It is asked only where the residuals have just been.
    std::function<std::optional<Matrix>(const State& x)> jacobian;
};

struct SquaresOptions {
    /// It has converged when a step gains less than this share of the sum, or is this short.
    double least_gain = 1e-13;
    double least_step = 1e-9;
    std::size_t most_steps = 300;
    /// After each step that has lowered the sum. May be empty.
    std::function<void(const State& x)> on_step;
};

struct SquaresMinimum {
    State x;
    double sum = 0;
    bool converged = false;
};

/// A local minimum of Σ r², by Levenberg and Marquardt's method in a trust region, as in MINPACK.
/// The first step is no longer than 1, so the unknowns should be scaled alike. Nothing if the start
/// has no residuals.
std::optional<SquaresMinimum> minimise_squares(const SquaresProblem& problem, const State& start,
                                               const SquaresOptions& options = {});

/// (JᵀJ)⁻¹, where it exists.
struct NormalInverse {
    /// The pseudo-inverse, for columns of unit length.
    Matrix inverse;
    /// The length of each column.
    State norms;
    /// Orthonormal directions, in those units, that leave J x shorter than the tolerance. A column
    /// of zeros gives one.
    std::vector<State> flat;
};

NormalInverse invert_normal_matrix(const Matrix& jacobian, double tolerance);

}  // namespace ecophase
