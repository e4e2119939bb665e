#pragma once

#include "ui/jobs/results.h"

/// What the phase portraits need besides the orbits. The results must have their limits.
namespace ecophase::ui {

/// The slice, or the phase line with its axis. `previous` may be null.
void add_flow(Results& results, const Results* previous, bool held);
/// `selected` is who is present in the selected equilibrium.
void add_manifolds(Results& results, const std::optional<Indices>& selected);
void add_pasts(Results& results);
/// False with events or delays, which cannot be undone.
bool can_run_backwards(const System& system);
void add_periodic_orbits(Results& results);

/// A map of starts varies two variables alone, so it fits no slice in which a third follows them.
bool can_show_basins(const Results& results);

}  // namespace ecophase::ui
