#pragma once

#include "core/analysis/curves/rest_curves.h"
#include "core/analysis/curves/rest_equations.h"

namespace ecophase {

/// Follows a curve of equilibria that has only its seed, and adds it with its points of codimension
/// two, unless it is known. Throws Cancelled.
void follow_rest_curve(Curves& curves, const SeedLine& line, BifurcationCurve curve,
                       RestEquations::Singularity singularity, const Cancellation& cancelled);

}  // namespace ecophase
