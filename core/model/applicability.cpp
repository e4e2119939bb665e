#include "core/model/applicability.h"

#include "core/model/switches.h"

namespace ecophase {
namespace {

struct Needs {
    /// Neither time nor events enter.
    bool autonomous = false;
    /// Time may enter if it repeats, or only for a while.
    bool long_run = false;
    bool no_delay = false;
    bool few_variables = false;
    bool disease = false;
    bool harvest = false;
    /// Neither the state nor, as the state changes, the rates jump.
    bool no_jumps = false;
};

Needs needs_of(Analysis analysis, const Dynamics& dynamics) {
    const bool rhythmic = dynamics.time == Dynamics::Time::Periodic || dynamics.triggered;
    switch (analysis) {
    case Analysis::Equilibria: return {.autonomous = true};
    case Analysis::AllFaces: return {.autonomous = true, .few_variables = true};
    case Analysis::Fate: return {.long_run = true};
    case Analysis::ReproductionNumber:
    case Analysis::Thresholds: return {.long_run = true, .disease = true};
    case Analysis::Branches:
        return {.long_run = true, .no_delay = rhythmic, .few_variables = rhythmic};
    case Analysis::Curves: return {.long_run = true, .no_delay = rhythmic, .few_variables = true};
    case Analysis::Cycles:

    case Analysis::PeriodicOrbits:
        return {.long_run = true, .no_delay = true, .few_variables = true};
    case Analysis::Dulac:
    case Analysis::Manifolds:
    case Analysis::PlainFlow: return {.autonomous = true, .no_delay = true};
    case Analysis::FoodWeb: return {.few_variables = true};
    case Analysis::Fit: return {};
    case Analysis::Sensitivity: return {.long_run = true};
    case Analysis::Yield: return {.long_run = true, .harvest = true};
    case Analysis::Control: return {.no_delay = true, .no_jumps = true};
    }
    return {};
}

}  // namespace

std::optional<Obstacle> obstacle(const System& system, Analysis analysis) {
    using Time = Dynamics::Time;
    const Dynamics& dynamics = system.dynamics();
    const Needs needs = needs_of(analysis, dynamics);
    if (needs.disease && !dynamics.has_disease) return Obstacle::NoDisease;
    const Quantity* harvest = system.model().harvest();
    if (needs.harvest && (harvest == nullptr || !system.uses(harvest->name)))
        return Obstacle::NoHarvest;
    if ((needs.autonomous || needs.no_jumps) && dynamics.events) return Obstacle::HasEvents;
    if (needs.no_jumps && has_switches(system) && !system.derived<Switches>().all.empty())
        return Obstacle::HasSwitch;
    if (needs.autonomous && dynamics.time != Time::Autonomous) return Obstacle::DependsOnTime;
    if (needs.long_run && dynamics.time == Time::Forced) return Obstacle::DependsOnTime;
    if (analysis == Analysis::PeriodicOrbits && dynamics.time != Time::Periodic &&
        !dynamics.triggered)
        return Obstacle::NoRhythm;
    if (needs.no_delay && dynamics.delayed) return Obstacle::HasDelay;
    if (needs.few_variables && dynamics.variables > max_variables_for_faces)
        return Obstacle::TooManyVariables;
    return std::nullopt;
}

}  // namespace ecophase
