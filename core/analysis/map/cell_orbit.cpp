#include "core/analysis/map/cell_orbit.h"

#include <algorithm>

namespace ecophase {
namespace {

/// A variable has stopped if it moves by less than the first share of itself, or by less than the
/// second and ever less.
constexpr double stopped_share = 1e-6;
constexpr double slowing_share = 0.01;
/// A population below this share of its peak is all but gone.
constexpr double going_share = 1e-4;
/// Below this share, it need not be seen to fall within the last stretch.
constexpr double long_gone_share = 1e-100;
/// A swing below this share of the peak is not worth a search for a cycle.
constexpr double swinging_share = 1e-3;

}  // namespace

bool CellOrbit::comes_to_rest(const System& system) const {
    for (std::size_t i = 0; i < orbit.state.size(); ++i) {
        if (system.is_tally(i)) continue;
        const bool stopped =
            swing(i) <= stopped_share * size(i) ||
            (swing(i) <= slowing_share * size(i) && swing(i) < 0.5 * earlier_swing(i));
        const bool going = size(i) < going_share * orbit.peak[i] &&
                           size(i) < 0.5 * std::max(-earlier_low[i], earlier_high[i]) &&
                           (orbit.low[i] <= 0 || orbit.state[i] < 0.5 * orbit.high[i] ||
                            orbit.high[i] < long_gone_share * orbit.peak[i]);
        if (!stopped && !going) return false;
    }
    return true;
}

bool CellOrbit::keeps_swinging(const System& system) const {
    bool repeats = false;
    bool all_shrink = true;
    for (std::size_t i = 0; i < orbit.state.size(); ++i) {
        if (system.is_tally(i) || swing(i) <= swinging_share * orbit.peak[i]) continue;
        const double shared =
            std::min(orbit.high[i], earlier_high[i]) - std::max(orbit.low[i], earlier_low[i]);
        repeats = repeats || shared > 0.9 * std::max(swing(i), earlier_swing(i));
        all_shrink = all_shrink && swing(i) < 0.99 * earlier_swing(i);
    }
    return repeats && !all_shrink;
}

}  // namespace ecophase
