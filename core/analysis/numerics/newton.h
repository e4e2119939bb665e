#pragma once

#include <optional>
#include <vector>

#include "core/analysis/numerics/scales.h"
#include "core/model/field.h"

namespace ecophase {

struct Root {
    State state;
    /// How far rounding may have moved each coordinate. Empty if only by its last digit.
    State uncertainty;
};

/// The relative error allowed for in a root that has lost its own bound: a few hundred roundings.
inline constexpr double polished_error = 1e-13;

/// A root whose coordinates are all known to the same relative error.
Root root_within(const State& x, double relative_error);

/// True if no rate can be told from zero. The test is against each rate's own rounding error, so
/// it holds at every scale, and a rate that is merely small fails it.
bool is_at_rest(Field& field, const State& x);

/// Newton's method for f(x) = 0 in some of the variables; the others keep their values. In the
/// non-negative domain the unknowns stay positive, so the search stays on its face. Among many
/// solutions it finds one nearby.
std::optional<Root> find_root(Field& field, const Indices& unknowns, State guess);

/// The same, but a population that is on its way out may reach zero, so the root can lie on a
/// smaller face.
std::optional<Root> find_root_or_edge(Field& field, const Indices& unknowns, State guess);

/// Directions in the unknowns along which the rates do not change, to first order. They are
/// orthonormal after each variable is divided by its `scale`.
std::vector<State> flat_directions(Field& field, const Indices& unknowns, const State& x,
                                   const State& scale);

/// The variables that may move at this point: those that are not zero or, in the real domain, all.
Indices face_of(const System& system, const State& x);

}  // namespace ecophase
