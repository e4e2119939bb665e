#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/analysis/epidemic/epidemic.h"
#include "core/analysis/fate/fate.h"
#include "core/analysis/numerics/scan.h"

namespace ecophase {

/// Where along a range something holds.
struct Stretches {
    std::vector<Crossing> crossings;
    bool at_low_end = false;

    /// The stretch in which it does not hold that has the value, or is nearest to it.
    [[nodiscard]] std::optional<Range> nearest_without(Range all, double value) const;
};

/// Where along one parameter the infection comes and goes.
struct Thresholds {
    std::string parameter;
    Range range;
    /// The values at which the infection gains or loses the power to invade the attractor that the
    /// start has without it.
    std::vector<Crossing> invades;
    /// The same for the power to last: by invading, or in a stable state of its own. An outbreak
    /// that burns out does not last.
    std::vector<Crossing> lasts;
    bool lasts_at_low_end = false;
    /// Somewhere in the range no disease-free attractor was found to invade, so nothing is known.
    bool has_gaps = false;
    /// In one of those gaps the steps ran out, so there may be an attractor after all.
    bool out_of_steps = false;
    /// Where a trace of infection grows at once, from the start as it is. Only for a plain flow,
    /// whose first moment speaks for the next.
    Stretches takes_off;
    /// Where the orbit loses all its hosts. Nothing unless that was asked for, and could be told.
    std::optional<Stretches> hosts_lost;
    bool knows_take_off = true;

    [[nodiscard]] std::optional<double> invasion() const;
    [[nodiscard]] std::optional<double> elimination() const;
};

/// Samples the range at 48 intervals and bisects. Throws Cancelled.
Thresholds find_thresholds(const Field& field, const Indices& infected,
                           const std::string& parameter, Range range, const FateOptions& options);

/// Where the orbit from the field's start loses all the hosts of a disease, by it or otherwise.
/// Nothing if an orbit diverges or does not settle. Throws Cancelled.
std::optional<Stretches> find_host_loss(const Field& field, const std::vector<Epidemic>& diseases,
                                        const std::string& parameter, Range range,
                                        const FateOptions& options);

}  // namespace ecophase
