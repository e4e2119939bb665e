#include "core/analysis/fate/troughs.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/analysis/fate/convergence.h"

namespace ecophase {

std::optional<Trough> trough_among(Field& field, std::vector<Dip> dips, const Fate& fate) {
    // A lesser rise is only the way down to a very low level.
    constexpr double recovery = 1e3;
    std::erase_if(dips, [&](const Dip& dip) {
        return dip.log_share >= std::log(fatal_share) ||
               !(fate.high[dip.variable] > recovery * std::exp(dip.log_value));
    });
    if (dips.empty()) return std::nullopt;
    State without = fate.high;
    for (const Dip& dip : dips) without[dip.variable] = 0;
    const Indices unfed = absent_for_good(field, without);
    std::erase_if(dips, [&](const Dip& dip) { return !has(unfed, dip.variable); });
    if (dips.empty()) return std::nullopt;
    const Dip dip = std::ranges::min(dips, {}, &Dip::log_share);
    using std::numbers::log10e;
    return Trough{dip.variable, log10e * dip.log_value, log10e * dip.log_share, dip.time};
}

}  // namespace ecophase
