#pragma once

#include <string>
#include <vector>

#include "core/analysis/epidemic/epidemic.h"
#include "core/analysis/fate/fate.h"

namespace ecophase {

/// A number that a map can be coloured by.
struct Measure {
    /// "prevalence", "yield", "period", or "mean:" and a variable's name.
    std::string name;
    std::string label;
    /// Nothing for the period.
    std::optional<Expression> formula;
    /// For a yield: on a cycle it is the mean of the formula over time, and not its value at the
    /// mean state.
    bool averaged = false;
};

/// Those that apply to this system.
std::vector<Measure> measures(const System& system);

/// Who survives and how, for a legend: "No top predator, cycling". It was released from this
/// header, and is defined with the other words of a map, in text/map_words.cpp.
std::string outcome_words(const System& system, Outcome outcome, const Indices& survivors);

}  // namespace ecophase
