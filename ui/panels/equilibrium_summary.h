#pragma once

#include "core/text/explanation.h"
#include "ui/jobs/scene.h"
#include "ui/text/page.h"

/// What a closed row of the equilibria says. The scene must have its study.
namespace ecophase::ui {

/// The fullest communities first, as those are the ones that a class asks about.
std::vector<const EquilibriumKind*> kinds_by_interest(const Study& study);

Explanation explain(const Scene& scene, Place place, Detail detail);
/// Its stability and, in full detail, its coordinates, eigenvalues and R₀.
void write_summary(Page& page, const Scene& scene, Place place, Detail detail);
/// Why no equilibrium of a kind exists.
/// The verdict on a periodic orbit and, in full, its extent and its multipliers.
void write_summary(Page& page, const System& system, const PeriodicOrbit& orbit, Detail detail);

void write_absence(Page& page, const Model& model, const EquilibriumKind& kind, Detail detail);

}  // namespace ecophase::ui
