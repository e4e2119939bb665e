#include "core/analysis/fate/tally_totals.h"

#include <algorithm>
#include <cmath>

namespace ecophase {

void add_tally_totals(Fate& fate, Field& field, const State& start, const FateOptions& options) {
    // The run is doubled until that adds less than this share: the digits that a table shows.
    constexpr double finished = 1e-8;
    constexpr int most_doublings = 24;
    const Indices& tallies = field.system().tallies();
    Indices resting;
    if (fate.outcome == Outcome::Equilibrium) {
        const std::vector<Estimate> rates = field.rate_estimates(fate.state);
        std::ranges::copy_if(tallies, std::back_inserter(resting),
                             [&](std::size_t i) { return rates[i].vanishes(); });
    }
    for (const std::size_t i : tallies) fate.state[i] = NAN;

    State x = start;
    Range span{0, std::max(fate.time, options.time_scale)};
    OrbitOptions orbit{
        .max_steps = options.max_steps, .cancelled = options.cancelled, .rare_share = fatal_share};
    for (int round = 0; round < most_doublings && !resting.empty(); ++round) {
        const OrbitEnd end = integrate(field, x, span, orbit);
        if (end.reason == StopReason::Cancelled) throw Cancelled();
        if (end.reason != StopReason::Done) return;
        std::erase_if(resting, [&](std::size_t i) {
            if (round == 0 || std::abs(end.state[i] - x[i]) > finished * std::abs(x[i]))
                return false;
            fate.state[i] = end.state[i];
            return true;
        });
        orbit.max_steps -= std::min(orbit.max_steps, end.steps);
        orbit.depths = end.depths;
        x = end.state;
        span = {span.high, 2 * span.high};
    }
}

}  // namespace ecophase
