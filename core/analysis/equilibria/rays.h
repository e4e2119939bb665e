#pragma once

#include <vector>

#include "core/model/field.h"

namespace ecophase {

/// A direction from an equilibrium along which the flow runs straight out or straight in.
struct Ray {
    /// The sizes of its components add up to one.
    State direction;
    /// Negative for an approach. Infinite if faster than any exponential.
    double growth = 0;
};

struct RayAnalysis {
    /// The variables in which the rates have no derivative, and those that drive them.
    Indices variables;
    std::vector<Ray> rays;
    /// True if the rays decide: orbits cannot circle between them, or they shrink everywhere.
    bool conclusive = false;
};

/// Where there is no Jacobian the rates still scale with the distance, f(x + εd) ≈ ε g(d), as
/// c·x·y/(x+y) does at the origin. The solutions of g(d) = λd then stand in for eigenvectors.
RayAnalysis analyse_rays(Field& field, const State& x, bool on_kink);

}  // namespace ecophase
