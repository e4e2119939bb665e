#pragma once

#include <optional>
#include <vector>

#include "core/integrate/cancellation.h"
#include "core/model/field.h"

namespace ecophase {

struct ExactRoots {
    std::vector<State> points;
    /// Points that lie on curves or surfaces of equilibria.
    std::vector<State> continuum_samples;
    /// The faces, each as the variables that are not zero on it, that algebra could not settle.
    std::vector<Indices> unsettled_faces;
};

/// Solves f(x) = 0 on every face by exact elimination. Nothing if the rates are not rational.
std::optional<ExactRoots> exact_roots(const Field& field, const Cancellation& cancelled);

}  // namespace ecophase
