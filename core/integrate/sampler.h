#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/integrate/orbit.h"

namespace ecophase {

/// Some formulas at chosen times of a run.
struct Samples {
    /// A row for each time and a column for each formula. NaN past an early stop.
    Matrix values;
    OrbitEnd end;

    [[nodiscard]] bool whole() const { return end.reason == StopReason::Done; }
};

/// Immutable, so that threads can share it.
class Sampler {
public:
    /// The formulas may use helpers, and delays that the model itself lacks. Throws InputError.
    Sampler(std::shared_ptr<const System> system, std::vector<Expression> formulas);

    /// The one given, or a copy of it that has the formulas' delays.
    [[nodiscard]] const std::shared_ptr<const System>& system() const { return system_; }
    /// Resolved.
    [[nodiscard]] const std::vector<Expression>& formulas() const { return resolved_; }

    /// The times rise from zero or later, and may repeat. The run lasts to the last of them,
    /// whatever the end time. At an event the values are those after it. Throws Cancelled.
    [[nodiscard]] Samples at(std::span<const double> times, Settings settings,
                             const std::vector<Stage>& stages, const OrbitOptions& options) const;

private:
    std::shared_ptr<const System> system_;
    std::vector<Expression> written_;
    std::vector<Expression> resolved_;
    Program program_;
};

}  // namespace ecophase
