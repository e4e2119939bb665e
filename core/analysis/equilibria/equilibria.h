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
    /// Some faces were searched from many starts.
    Searched,
    /// Only the neighbourhood of the orbit was searched.
    FromOrbit,
    /// The equations depend on time, and have no equilibria to list.
    NotApplicable,
};

std::string_view name_of(Completeness completeness);

struct Equilibria {
    /// Those with fewer populations first, and then by their coordinates.
    std::vector<Equilibrium> points;
    std::vector<Continuum> continua;
    Completeness completeness = Completeness::Proved;
};

struct EquilibriumOptions {
    /// The length of the orbit that a large system is searched from.
    double end_time = 100;
    /// False searches even where algebra could prove, so that tests can hold one against the other.
    bool use_algebra = true;
    Cancellation cancelled;
};

/// Every equilibrium in the domain. It needs no guess and remembers nothing. Throws Cancelled.
Equilibria find_equilibria(Field& field, const EquilibriumOptions& options = {});

}  // namespace ecophase
