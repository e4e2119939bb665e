#include "core/analysis/fate/lap_record.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace ecophase {

State LapRecord::levels_of(const ReturnMap::Lap& lap) const {
    State levels = lap.mark;
    if (!populations_) return levels;
    for (double& level : levels) level = std::log(level);
    for (const Depth& depth : lap.end.depths) levels[depth.variable] = depth.log_value;
    return levels;
}

void LapRecord::add(const ReturnMap::Lap& lap, Extent extent) {
    constexpr std::size_t most_kept = 2000;
    entries_.push_back({levels_of(lap), lap.time, std::move(extent)});
    if (size() > most_kept) entries_.pop_front();
}

Extent LapRecord::extent_of(std::size_t laps, std::size_t ended) const {
    Extent whole = ago(ended).extent;
    for (std::size_t k = 1; k < laps; ++k) whole.join(ago(ended + k).extent);
    return whole;
}

Indices LapRecord::fading(std::size_t laps, double share) const {
    // A smaller fall of the logarithm could be the solver's error.
    constexpr double least_fall = 1e-6;
    Indices found;
    for (std::size_t i = 0; i < peak_.size() && populations_; ++i) {
        const double now = ago(0).levels[i];
        bool low = now < ago(laps).levels[i] - least_fall || now == -infinity;
        for (std::size_t k = 0; k < laps && low; ++k)
            low = ago(k).extent.high[i] <= share * peak_[i];
        if (low) found.push_back(i);
    }
    return found;
}

double LapRecord::distance(const State& a, const State& b, const Indices& ignored) const {
    double largest = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        if (a[i] != b[i] && !has(ignored, i))
            largest = std::max(largest, std::abs(a[i] - b[i]) / (populations_ ? 1 : peak_[i]));
    }
    return largest;
}

double LapRecord::swing(const Extent& extent, const Indices& ignored) const {
    double largest = 0;
    for (std::size_t i = 0; i < peak_.size(); ++i) {
        if (extent.low[i] != extent.high[i] && !has(ignored, i))
            largest = std::max(largest, (extent.high[i] - extent.low[i]) /
                                            (populations_ ? extent.high[i] : peak_[i]));
    }
    return largest;
}

double LapRecord::miss(std::size_t laps, std::size_t marks, const Indices& ignored) const {
    if (laps + marks > size()) return infinity;
    double worst = 0;
    for (std::size_t k = 0; k < marks; ++k)
        worst = std::max(worst, distance(ago(k).levels, ago(k + laps).levels, ignored));
    return worst;
}

bool LapRecord::steady_over(std::size_t window, const Indices& ignored) const {
    // Of the range. A few hundred marks on a closed curve come this near to its extremes.
    constexpr double same_ground = 2e-3;
    if (2 * window > size()) return false;
    for (std::size_t i = 0; i < peak_.size(); ++i) {
        std::array<Range, 2> ranges{{{infinity, -infinity}, {infinity, -infinity}}};
        for (std::size_t k = 0; k < 2 * window; ++k) {
            Range& range = ranges.at(k / window);
            range = {std::min(range.low, ago(k).levels[i]), std::max(range.high, ago(k).levels[i])};
        }
        const double slack = same_ground * ranges[0].width() + 1e-7 * (populations_ ? 1 : peak_[i]);
        if (!has(ignored, i) && (std::abs(ranges[0].low - ranges[1].low) > slack ||
                                 std::abs(ranges[0].high - ranges[1].high) > slack))
            return false;
    }
    return true;
}

}  // namespace ecophase
