#include "core/analysis/numerics/scan.h"

#include <cmath>
#include <numeric>

namespace ecophase {

std::vector<double> evenly_spaced(Range range, std::size_t intervals) {
    std::vector<double> values;
    for (std::size_t i = 0; i <= intervals; ++i) {
        const double share =
            intervals == 0 ? 0 : static_cast<double>(i) / static_cast<double>(intervals);
        values.push_back(std::lerp(range.low, range.high, share));
    }
    return values;
}

std::vector<Crossing> find_crossings(const std::function<bool(double)>& property,
                                     const std::vector<double>& samples) {
    // More digits than any report prints.
    constexpr double resolution = 1e-10;
    std::vector<Crossing> crossings;
    bool below = !samples.empty() && property(samples[0]);
    for (std::size_t i = 1; i < samples.size(); ++i) {
        if (property(samples[i]) == below) continue;
        double low = samples[i - 1];
        double high = samples[i];
        for (int halving = 0; halving < 50 && high - low > resolution * std::abs(high); ++halving) {
            const double middle = std::midpoint(low, high);
            (property(middle) == below ? low : high) = middle;
        }
        below = !below;
        crossings.push_back({std::midpoint(low, high), below});
    }
    return crossings;
}

}  // namespace ecophase
