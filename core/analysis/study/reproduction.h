#pragma once

#include <vector>

#include "core/analysis/study.h"

namespace ecophase {

/// The R₀ of one disease, and the state that it is taken at.
struct BasicReproduction {
    NextGeneration generation;
    /// Empty if there is no such state.
    State state;
    /// It is that of a whole period, and has no matrices.
    bool periodic = false;
};

/// One for each disease, at the equilibrium that the start comes to with no disease at all: that
/// which an outbreak would meet. Throws Cancelled.
std::vector<BasicReproduction> basic_reproduction(Field& field,
                                                  const std::vector<Epidemic>& diseases,
                                                  const Equilibria& list,
                                                  const FateOptions& options);

}  // namespace ecophase
