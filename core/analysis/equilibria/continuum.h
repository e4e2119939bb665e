#pragma once

#include <optional>
#include <vector>

#include "core/analysis/equilibria/stability.h"

namespace ecophase {

/// A curve or a surface that consists of equilibria.
struct Continuum {
    struct Point {
        State state;
        /// The verdict on disturbances that leave the continuum.
        Verdict across = Verdict::Neutral;
    };
    using Curve = std::vector<Point>;

    /// The variables that are not zero on it.
    Indices present;
    std::size_t dimension = 1;
    /// The curve itself or, for a surface, some lines on it. An endless one is followed to
    /// several hundred times the initial values.
    std::vector<Curve> curves;
    /// A point well inside it.
    Equilibrium sample;
    /// Those of `present` that change along it. The others keep their values in `sample`.
    Indices varying;

    [[nodiscard]] bool has_part(Verdict across) const;
};

/// The dimension of the set of equilibria around this one, within its face: 0 if it is isolated.
/// A singular Jacobian is not enough, as a fold has one too: a neighbour must really be found.
std::size_t local_dimension(Field& field, const State& x);

/// Follows the continuum through a point whose `local_dimension` is `dimension`.
Continuum trace_continuum(Field& field, const State& seed, std::size_t dimension);

/// True if an equilibrium lies on the continuum or on its edge.
bool lies_on(Field& field, const State& x, const Continuum& continuum);

/// As `lies_on`. A surface also takes note of its verdict beside that point, which its few lines
/// may have missed.
bool absorb(Field& field, const State& x, Continuum& continuum);

}  // namespace ecophase
