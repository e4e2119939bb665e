#pragma once

#include <cstdint>
#include <optional>

#include "core/model/system.h"

namespace ecophase {

/// With more variables than this, the faces are too many to visit.
inline constexpr std::size_t max_variables_for_faces = 12;

enum class Analysis : std::uint8_t {
    Equilibria,
    /// A search of every face, and not only of the orbit's neighbourhood.
    AllFaces,
    Fate,
    ReproductionNumber,
    Thresholds,
    Branches,
    Cycles,
    Dulac,
    FoodWeb,
    Manifolds,
    /// Those of a forcing or of events, with their multipliers.
    PeriodicOrbits,
    /// Whatever takes the state alone to set the flow: the past of an orbit, fates in lanes.
    PlainFlow,
    /// Those of bifurcations, in two parameters.
    Curves,
    /// Holding a run against data.
    Fit,
    /// Of a long-run value to the parameters.
    Sensitivity,
    /// The long-run yield along the harvest.
    Yield,
    /// The best schedule of a parameter.
    Control,
};

enum class Obstacle : std::uint8_t {
    DependsOnTime,
    TooManyVariables,
    NoDisease,
    HasEvents,
    HasDelay,
    NoRhythm,
    NoHarvest,
    /// The rates jump where the state crosses some level.
    HasSwitch
};

/// Why an analysis does not apply to a system, if it does not. No other code decides that.
std::optional<Obstacle> obstacle(const System& system, Analysis analysis);

inline bool applies(const System& system, Analysis analysis) { return !obstacle(system, analysis); }

}  // namespace ecophase
