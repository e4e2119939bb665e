#pragma once

#include <string>
#include <vector>

#include "core/analysis/equilibria/slice.h"
#include "core/analysis/study.h"
#include "core/text/explanation.h"

/// The words around a list of equilibria. `community_label`, `Comparison::numbers` and
/// `conservation_note` are declared beside their data, and defined here.
namespace ecophase {

/// One sentence on how far the list can be trusted to be whole.
std::string completeness_note(Completeness completeness, ProofGap gap = ProofGap::None);

/// What an empty list means. May be empty.
std::string emptiness_note(const Study& study);

/// That the tallies are left out. May be empty.
std::string tally_note(const System& system);

/// All the notes below a list that are not empty: on totals, tallies and completeness.
std::vector<std::string> list_notes(const Field& field, const Equilibria& list);

/// The first condition that a named equilibrium fails.
Explanation why_absent(const Model& model, const EquilibriumKind& kind);

/// A coordinate in a table: a number, "varies" or "tally".
std::string coordinate_text(const System& system, const Equilibrium& point, std::size_t variable,
                            int digits);
std::string coordinate_text(const System& system, const Continuum& continuum, std::size_t variable,
                            int digits);

/// What a slice holds still, as "S + I + R = 1000" and "z = 0.3". Tallies are left out.
std::vector<std::string> slice_equations(const System& system, const SliceRegion& region);

}  // namespace ecophase
