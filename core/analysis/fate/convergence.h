#pragma once

#include <optional>

#include "core/analysis/equilibria/stability.h"

namespace ecophase {

/// The variables that are zero and that nothing will ever feed.
Indices absent_for_good(Field& field, const State& x);

/// The equilibrium from which an orbit at `x` can no longer escape, if there is one.
///
/// Being near is not enough, since orbits linger at saddles. The equilibrium must attract, and the
/// orbit must be so near that the linearisation rules. `peak` is the largest size that each
/// variable has had. Where the linearisation does not decide, the orbit must all but have arrived.
std::optional<Equilibrium> converged_to(Field& field, const State& x, const State& peak);

/// The released name.
inline constexpr auto& captured_by = converged_to;

}  // namespace ecophase
