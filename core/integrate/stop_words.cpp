#include <fmt/format.h>

#include <string>

#include "core/integrate/integrate.h"

namespace ecophase {

std::string describe(const OrbitEnd& end, const System& system, bool symbols) {
    std::string name = "a variable";
    if (end.culprit) {
        const Quantity& variable = system.variable(*end.culprit);
        name = symbols ? variable.symbol : variable.name;
    }
    const std::string stopped = fmt::format("The run stopped at t = {:.7g}", end.time);
    switch (end.reason) {
    case StopReason::Done: return fmt::format("The run is done at t = {:.7g}.", end.time);
    case StopReason::Cancelled: return stopped + ": it was cancelled.";
    case StopReason::Diverged: return fmt::format("{}: {} diverged.", stopped, name);
    case StopReason::LeftDomain:
        return fmt::format("{}: {} reached zero, and the equations drive it below.", stopped, name);
    case StopReason::NotANumber:
        return fmt::format("{}: the equation for {} is not a number there.", stopped, name);
    case StopReason::OutOfSteps:
        return stopped + ": it ran out of steps. The run is too long, or the rates keep jumping.";
    }
    return {};
}

}  // namespace ecophase
