#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/analysis/epidemic/threshold.h"
#include "core/analysis/management/long_run_value.h"

/// The long-run yield along the harvest, from the session's start. See docs/decisions.md.
namespace ecophase {

struct YieldPoint {
    double value = 0;
    /// Nothing where the orbit has not settled, or has diverged.
    std::optional<double> yield;
    Outcome outcome = Outcome::Unsettled;
    /// A stock runs out, as under too large a quota.
    bool collapsed = false;
    Indices survivors;

    /// price × yield − cost × value.
    [[nodiscard]] std::optional<double> profit(const Aims& aims) const;
};

struct BestHarvest {
    YieldPoint point;
    /// It lies at an end of the range, so that beyond it there may be more.
    bool at_end = false;
    /// Just beside it the yield falls off a cliff.
    bool on_cliff = false;
    /// The variables that live under the least harvest, and not under this. Infected ones do not
    /// count.
    Indices lost;
};

struct YieldCurve {
    std::string parameter;
    Range range;
    Aims aims;
    /// Rising, and closer together where the outcome changes. Empty if the harvest only moves
    /// individuals between classes.
    std::vector<YieldPoint> points;
    /// The greatest yield, and with a cost the greatest profit. Nothing if none is above zero.
    std::optional<BestHarvest> most_yield;
    std::optional<BestHarvest> most_profit;
    /// For a system with disease, if they apply.
    std::optional<Thresholds> thresholds;
    /// The greatest yield among the values at which no disease can last.
    std::optional<BestHarvest> cure;
};

/// The session with this parameter as its harvest. It is unchanged if the parameter is no harvest
/// while another is: that one's yield is then followed along it.
Session harvested_by(Session session, const std::string& parameter);

/// `Analysis::Yield` must apply. Throws Cancelled.
YieldCurve trace_yield(const Session& session, const std::shared_ptr<const System>& system,
                       const std::string& parameter, Range range,
                       const Cancellation& cancelled = {});

}  // namespace ecophase
