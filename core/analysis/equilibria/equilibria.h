#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "core/analysis/equilibria/continuum.h"
#include "core/integrate/cancellation.h"
#include "core/model/applicability.h"

namespace ecophase {

enum class Completeness : std::uint8_t {
    /// Exact algebra has settled every face.
    Proved,
    /// There is no proof: see `Equilibria::gap`. What algebra left was searched from many starts.
    Searched,
    /// Only the neighbourhood of the orbit, and the states without disease, were searched.
    FromOrbit,
    /// The equations depend on time or have events, and have no equilibria to list.
    NotApplicable,
};

std::string_view name_of(Completeness completeness);

/// Why a list is `Searched`.
enum class ProofGap : std::uint8_t {
    None,
    /// The rates are not ratios of polynomials, or algebra was not asked.
    NotRational,
    /// Algebra ran out of its budget on a face, or could not count the pieces of a continuum.
    Unfinished,
    /// Algebra finished, but with an irrational constant rounded.
    RoundedConstant,
};

std::string_view name_of(ProofGap gap);

struct Equilibria {
    /// Those with fewer populations first, and then by their coordinates.
    std::vector<Equilibrium> points;
    std::vector<Continuum> continua;
    Completeness completeness = Completeness::Proved;
    ProofGap gap = ProofGap::None;
};

struct EquilibriumOptions {
    /// The length of the orbit that a large system is searched from.
    double end_time = 100;
    /// False searches even where algebra could prove, so that tests can hold one against the other.
    bool use_algebra = true;
    Cancellation cancelled;
    /// Resting points on a switch are listed too.
    bool on_switches = true;
    /// False may leave the points without their modes and verdicts, which can cost as much as they.
    bool judged = true;
};

/// Those on one switch at a time: see switch_rests.h. Throws Cancelled.
std::vector<Equilibrium> rests_on_switches(Field& field, const EquilibriumOptions& options);

/// Every equilibrium in the domain. It needs no guess and remembers nothing. Throws Cancelled.
Equilibria find_equilibria(Field& field, const EquilibriumOptions& options = {});

}  // namespace ecophase
