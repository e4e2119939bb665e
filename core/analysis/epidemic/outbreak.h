#pragma once

#include <optional>
#include <vector>

#include "core/analysis/epidemic/epidemic.h"
#include "core/analysis/fate/fate.h"
#include "core/integrate/orbit.h"

namespace ecophase {

/// One wave of infection, in a population whose susceptible are not renewed.
struct Outbreak {
    /// The most hosts that are infected at one time, in all their infected classes.
    double peak = 0;
    /// Zero if their number only falls.
    double peak_time = 0;
    /// The share of the first hosts who are ever infected, the first cases included. Nothing if
    /// their number is not known.
    std::optional<double> attack;
};

/// True if nothing brings new susceptible hosts at these parameter values.
bool is_closed(const Field& field, const Epidemic& epidemic);

/// Follows a run, its last leg without end, until the infection is spent. The attack rate is
/// (I(0) + ∫ F dt) / N(0). Nothing if the steps run out first. Throws Cancelled.
std::optional<Outbreak> measure_outbreak(std::vector<Leg> legs, const State& start,
                                         const Epidemic& epidemic, const FateOptions& options);

}  // namespace ecophase
