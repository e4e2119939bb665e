#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "core/analysis/epidemic/threshold.h"
#include "core/analysis/study/outlook.h"

namespace ecophase {

/// What one parameter could change about an outlook.
struct Advice {
    enum class Aim : std::uint8_t {
        /// The disease persists.
        EndDisease,
        /// The same, where some values would end it only with its hosts.
        EndDiseaseAndSpareHosts,
        /// It is gone from this orbit, but could last in another.
        KeepFromLasting,
        /// The present value is safe already.
        StaySafe,
        PreventOutbreak,
        SaveHosts,
    };

    Aim aim = Aim::EndDisease;
    std::string parameter;
    /// All that was tried, and the nearest stretch that meets the aim, if one does.
    Range range;
    std::optional<Range> stretch;
};

/// Adds where the hosts are lost if the advice will need that: if the disease is `fatal` to them at
/// present, or if no value ends it. Throws Cancelled.
void add_host_loss(Thresholds& thresholds, const Field& field,
                   const std::vector<Epidemic>& diseases, bool fatal, const FateOptions& options);

/// Nothing where the thresholds have gaps, do not cover the present value, or are at odds with the
/// orbit: a sweep can miss an attractor that the orbit has found.
std::optional<Advice> find_advice(const Outlook& outlook, const Thresholds& thresholds,
                                  double value);

}  // namespace ecophase
