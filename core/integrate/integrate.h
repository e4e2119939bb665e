#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "core/integrate/cancellation.h"
#include "core/integrate/stepper.h"
#include "core/model/field.h"

namespace ecophase {

enum class Method : std::uint8_t { Automatic, DormandPrince, Rosenbrock };

struct OrbitOptions {
    /// The local error allowed in each variable, relative to that variable.
    double tolerance = 1e-10;
    std::size_t max_steps = 20'000'000;
    Method method = Method::Automatic;
    Cancellation cancelled;
};

enum class StopReason : std::uint8_t {
    Done,
    Cancelled,
    Diverged,
    LeftDomain,
    NotANumber,
    OutOfSteps
};

struct OrbitEnd {
    StopReason reason = StopReason::Done;
    double time = 0;
    State state;
    /// The variable that caused an early stop.
    std::optional<std::size_t> culprit;
    std::size_t steps = 0;
    std::size_t stiff_steps = 0;
    /// Variables that fell below `smallest_value` and were set to zero.
    Indices underflowed;
};

inline constexpr double smallest_value = 1e-290;
inline constexpr double largest_value = 1e150;
/// The moment of a blow-up is known only this well, relative to the time since the start.
inline constexpr double blow_up_margin = 1e-7;

/// An accepted step. It is valid only while the observer runs.
struct Step {
    const OrbitPoint& from;
    const OrbitPoint& to;
    /// Where the orbit ends if that is within this step, and otherwise `to.t`.
    double until;
    /// Dense output at a time from `from.t` to `until`.
    const std::function<const State&(double)>& at;
};

/// Returns false to end the orbit after this step.
using StepObserver = std::function<bool(const Step&)>;

/// Follows one orbit over a span of time. See docs/methods.md for the method and its limits.
OrbitEnd integrate(Field& field, const State& start, Range span, const OrbitOptions& options = {},
                   const StepObserver& observer = {});

/// Why the orbit stopped, as a sentence. `symbols` shows x₁ in place of x1.
std::string describe(const OrbitEnd& end, const System& system, bool symbols);

}  // namespace ecophase
