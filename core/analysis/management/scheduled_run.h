#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/integrate/orbit.h"

namespace ecophase {

/// To make ∫ F dt from 0 to the end time least, by varying one parameter within a range.
struct ControlProblem {
    Field field;
    std::string parameter;
    Range range;
    double end_time = 0;
    /// F, resolved.
    Expression integrand;
    Cancellation cancelled;
};

/// The parameter at equal steps from 0 to the end time, with straight lines between. At least two.
using Schedule = std::vector<double>;

/// The same line, through this many values.
Schedule resampled(const Schedule& schedule, std::size_t count);

struct ScheduledEnd {
    OrbitEnd end;
    /// ∫ F dt, and ∫ |F| dt. Infinite if the run has stopped early.
    double objective = infinity;
    double size = infinity;
};

/// Runs the model under a schedule, with the one solver. All of it throws Cancelled.
class ScheduledRun {
public:
    explicit ScheduledRun(const ControlProblem& problem);

    [[nodiscard]] ScheduledEnd run(const Schedule& schedule) const;
    [[nodiscard]] Orbit orbit(const Schedule& schedule) const;
    /// The times at which an explicit method steps, to this tolerance, with those of the schedule
    /// among them. They reach as far as the run does. Nothing if it takes more steps.
    [[nodiscard]] std::optional<std::vector<double>> mesh(const Schedule& schedule,
                                                          double tolerance,
                                                          std::size_t most_steps) const;

private:
    [[nodiscard]] std::vector<Leg> legs(const Schedule& schedule) const;
    [[nodiscard]] State start(const Schedule& schedule) const;
    [[nodiscard]] OrbitOptions options() const;

    const ControlProblem& problem_;
    /// It has four more variables: two for the parameter, ∫ |F| dt and ∫ (|F| + F/2) dt. None of
    /// them is ever negative.
    std::shared_ptr<const System> system_;
};

}  // namespace ecophase
