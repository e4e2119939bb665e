#pragma once

#include <cstdint>

#include "core/analysis/equilibria/slice.h"
#include "core/analysis/map/map.h"

namespace ecophase {

/// A map for the eye: small enough to keep, and whole at every stage, since it fills coarse to
/// fine.
struct OutcomeMap {
    /// Longer cycles share one region with this one.
    static constexpr std::size_t most_locked = 5;

    /// A kind of ending.
    struct Region {
        Outcome outcome = Outcome::Unsettled;
        Indices survivors;
        /// The equilibrium, in a map of basins: two may have the same survivors. Its tallies are
        /// zero.
        State state;
        /// Empty until text/map_words.h adds them.
        std::string words;
        /// Why the orbits ended early, or were given up.
        StopReason stop = StopReason::Done;
        /// The population that ran out, in a collapse.
        std::optional<std::size_t> culprit;
        /// See `Fate::locked`.
        std::size_t locked = 0;

        bool operator==(const Region&) const = default;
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

/// The released name.
using Atlas = OutcomeMap;

}  // namespace ecophase
