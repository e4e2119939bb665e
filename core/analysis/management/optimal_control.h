#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/analysis/management/scheduled_run.h"
#include "core/model/session.h"

/// The schedule of one parameter that makes an integral least or greatest. See docs/decisions.md.
namespace ecophase {

struct Goal {
    enum class Kind : std::uint8_t { FewInfected, MostYield, MostProfit, MostStock, Typed };

    Kind kind = Kind::Typed;
    std::string formula;
    bool maximise = false;
};

/// A short list for this system, with weights that suit its units. Never empty.
std::vector<Goal> usual_goals(const Session& session, const System& system,
                              const std::string& parameter);

/// That of the session's aims, or else the first of those.
Goal chosen_goal(const Session& session, const System& system, const std::string& parameter);

/// A schedule with a smaller gap counts as meeting Pontryagin's principle.
inline constexpr double pontryagin_tolerance = 1e-3;

struct OptimalControl {
    enum class Failure : std::uint8_t {
        /// No constant value lets the run reach its end: `stop` says why.
        NoRun,
        /// An explicit method needs too many steps.
        TooStiff
    };

    std::string parameter;
    Range range;
    double end_time = 0;
    Goal goal;
    std::optional<Failure> failure;
    OrbitEnd stop;

    std::vector<double> times;
    Schedule schedule;
    /// The integral, from a run of the ordinary solver under the schedule.
    double objective = 0;
    Orbit orbit;

    double best_constant = 0;
    double constant_objective = 0;
    Orbit constant_orbit;

    /// ∫ (H − min H) dt as a share of ∫ |F| dt, or of the spread among constant values if that is
    /// less. Nothing if it could not be computed.
    std::optional<double> pontryagin_gap;
    /// The stocks that it keeps just above zero, where the equations would take more than there is.
    Indices held_stocks;

    [[nodiscard]] bool meets_principle() const {
        return pontryagin_gap && *pontryagin_gap < pontryagin_tolerance;
    }
};

/// From the session's start to its end time. `Analysis::Control` must apply. The optimum is a local
/// one, the best from a few starts. Throws InputError for a goal that cannot be used, and
/// Cancelled.
OptimalControl find_optimal_control(const Session& session,
                                    const std::shared_ptr<const System>& system,
                                    const std::string& parameter, Range range, const Goal& goal,
                                    const Cancellation& cancelled = {});

}  // namespace ecophase
