#pragma once

#include <optional>
#include <set>
#include <string>

#include "core/expression/expression.h"

namespace ecophase {

/// Everything that a person can choose within one model.
struct Settings {
    /// Empty if the model has no variants.
    std::string variant;
    /// The variables that a subsystem leaves out.
    std::set<std::string> without;
    /// Every parameter and initial value, by name.
    Values values;
    double end_time = 0;

    bool operator==(const Settings&) const = default;
};

/// An earlier part of a run, before a parameter or the variant was changed.
struct Stage {
    /// The time at which the next stage takes over.
    double until = 0;
    std::string variant;
    Values parameters;

    bool operator==(const Stage&) const = default;
};

/// Departures from some settings, as a scenario, a claim or a command line states them.
struct Changes {
    std::optional<std::string> variant;
    std::optional<std::set<std::string>> without;
    Values values;
    std::optional<double> end_time;

    bool operator==(const Changes&) const = default;
};

}  // namespace ecophase
