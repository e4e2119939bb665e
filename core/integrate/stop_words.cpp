#include <fmt/format.h>

#include <string>

#include "core/integrate/integrate.h"

namespace ecophase {

namespace {

std::string event_trouble(const OrbitEnd& end, const System& system, const std::string& variable) {
    const std::size_t position = end.event.value_or(0);
    const std::string event = event_name(system.events().at(position), position);
    switch (end.reason) {
    case StopReason::LeftDomain: return fmt::format("{} would make {} negative", event, variable);
    case StopReason::NotANumber: return fmt::format("{} gives {} no finite value", event, variable);
    case StopReason::BadTiming: return event + " has a negative wait";
    default: return event + " keeps firing with next to no time in between, an endless burst";
    }
}

}  // namespace

std::string describe(const OrbitEnd& end, const System& system, bool symbols) {
    std::string name = "a variable";
    if (end.culprit) {
        const Quantity& variable = system.variable(*end.culprit);
        name = symbols ? variable.symbol : variable.name;
    }
    const std::string stopped = fmt::format("The run stopped at t = {:.7g}", end.time);
    if (end.event) return fmt::format("{}: {}.", stopped, event_trouble(end, system, name));
    switch (end.reason) {
    case StopReason::EndlessEvents:
    case StopReason::BadTiming: return fmt::format("{}: {}.", stopped, end.cause);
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
