#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/analysis/fate/fate.h"
#include "core/analysis/numerics/scan.h"

namespace ecophase {

/// Where along one parameter the infection comes and goes.
struct Thresholds {
    std::string parameter;
    Range range;
    /// The values at which the infection gains or loses the power to invade the attractor that the
    /// start has without it.
    std::vector<Crossing> invades;
    /// The same for the power to last: by invading, or in a stable state of its own.
    std::vector<Crossing> lasts;
    bool lasts_at_low_end = false;
    /// Somewhere in the range there is no disease-free attractor to invade, so nothing is known.
    bool has_gaps = false;

    [[nodiscard]] std::optional<double> invasion() const;
    [[nodiscard]] std::optional<double> elimination() const;
};

/// Samples the range at 48 intervals and bisects. Throws Cancelled.
Thresholds find_thresholds(const Field& field, const Indices& infected,
                           const std::string& parameter, Range range, const FateOptions& options);

}  // namespace ecophase
