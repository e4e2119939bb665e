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
    /// For each sample, the dimension of its continuum, or 0 if algebra does not know it.
    Indices sample_dimensions;
    /// An irrational constant, such as exp(-a), was rounded: the roots are those of a model nearby.
    bool rounded = false;
};

/// Solves f(x) = 0 on every face by exact elimination. Nothing if the rates are not rational.
std::optional<ExactRoots> exact_roots(const Field& field, const Cancellation& cancelled);

/// The same where the `absent` variables are zero, however many those are. Nothing also if more
/// than `most_faces` faces would have to be solved.
std::optional<ExactRoots> exact_roots_without(const Field& field, const Indices& absent,
                                              std::size_t most_faces,
                                              const Cancellation& cancelled);

}  // namespace ecophase
