#pragma once

#include <cstdint>

#include "core/analysis/equilibria/slice.h"
#include "core/analysis/map/map.h"

namespace ecophase {

/// A map for the eye: small enough to keep, and whole at every stage, since it fills coarse to
/// fine.
struct OutcomeMap {
    /// A kind of ending.
    struct Region {
        Outcome outcome = Outcome::Unsettled;
        Indices survivors;
        /// The equilibrium, in a map of basins: two may have the same survivors.
        State state;
        std::string words;
    };

    std::array<MapAxis, 2> axes;
    std::vector<Region> regions;
    /// For each cell. One that is still to come holds a neighbour's.
    std::vector<std::uint16_t> region_of;
    /// The measure's label, and its value in each cell or NaN. Both are empty if none was chosen.
    std::string measure;
    std::vector<double> values;
    /// Where a trace of infection neither grows nor fades: R₀ = 1.
    std::vector<PlaneCurve> threshold;
    /// From 0 to 1.
    double progress = 0;
};

/// Calls `publish` after the coarsest pass, then a few times a second, and at the end. `measure`
/// names one of `measures`, or none. Throws Cancelled.
void fill_outcome_map(const Field& field, const MapOptions& options, const std::string& measure,
                      const std::function<void(const OutcomeMap&)>& publish);

/// For each region, the cell that lies furthest from its border.
Indices innermost_cells(const OutcomeMap& map);

/// The released names.
using Atlas = OutcomeMap;
inline constexpr auto& draw_up_atlas = fill_outcome_map;

}  // namespace ecophase
