#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "core/analysis/equilibria/rays.h"
#include "core/analysis/equilibria/spectrum.h"
#include "core/analysis/numerics/newton.h"

namespace ecophase {

/// Neutral means that the linearisation does not decide.
enum class Verdict : std::uint8_t { Stable, Unstable, Neutral };

std::string_view name_of(Verdict verdict);

struct Equilibrium {
    /// A tally has no value at an equilibrium: it stands at zero here, and has no mode.
    State state;
    /// False where there is no Jacobian.
    bool smooth = true;
    Verdict verdict = Verdict::Neutral;
    /// Empty unless smooth. It has the tallies' rows, which `modes` and the verdict leave out.
    MatrixEstimate jacobian;
    /// All of them if smooth, and otherwise those of the variables that `rough` leaves out.
    std::vector<Mode> modes;
    RayAnalysis rough;
    /// The zero eigenvalues that conserved totals cause. No verdict counts them.
    std::size_t conserved = 0;
    /// It rests on a switch: see switch_rests.h. It is not `smooth`.
    bool on_switch = false;
    /// The modes are the rightmost characteristic roots, and the Jacobian is that with no delay.
    bool delayed = false;
    /// False if a growing root could have been missed.
    bool roots_complete = true;

    /// The variables that are not zero.
    [[nodiscard]] Indices present() const { return nonzero(state); }
    /// The verdict for orbits on which the `absent` variables are zero and stay so. `flat` zero
    /// eigenvalues are passed over, as those along a continuum must be.
    [[nodiscard]] Verdict verdict_without(const Indices& absent, std::size_t flat = 0) const;
    /// The modes but for those of the conserved totals.
    [[nodiscard]] std::vector<Mode> free_modes() const;
    /// The fastest growth of a disturbance that involves any of these variables.
    [[nodiscard]] double growth_of(const Indices& variables) const;
};

Equilibrium assess(Field& field, const Root& root);

}  // namespace ecophase
