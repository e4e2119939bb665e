#pragma once

#include "core/analysis/continuation/shooting.h"

/// Pseudo-arclength continuation of a cycle. Lengths are in the unknowns of the shooting: for
/// populations, shares of their size.
namespace ecophase {

/// The size of the first cycle beside a Hopf point, and of the last before one.
inline constexpr double first_swing = 0.02;
/// A solution that swings less is an equilibrium, which solves the equations at any period.
inline constexpr double least_swing = 1e-4;

double length_of(const Shooting::Unknowns& u);
Shooting::Unknowns unit_length(const Shooting::Unknowns& u);

/// The cycle near `guess` at this value. Nothing if the solution is an equilibrium, or a cycle that
/// is gone round twice.
std::optional<Shooting::Solution> cycle_at_value(const Shooting& shooting, Shooting::Unknowns guess,
                                                 double value);

/// Adds the cycles beyond `here` to the branch, and returns why there are no more. It stops at any
/// that are `listed`. Throws Cancelled.
CycleBranch::End walk_cycles(const Shooting& shooting, CycleBranch& branch, Shooting::Unknowns here,
                             Shooting::Unknowns direction, const std::vector<CycleBranch>& listed,
                             const Cancellation& cancelled);

}  // namespace ecophase
