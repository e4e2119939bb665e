#include "core/analysis/fate/lyapunov.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <vector>

#include "core/analysis/numerics/newton.h"

namespace ecophase {

Divergence measure_divergence(Field& field, State x, double duration, const OrbitOptions& options) {
    constexpr std::size_t intervals = 60;
    constexpr std::size_t warm_up = 4;
    // Far above the solver's error, and small enough to stay linear through an interval.
    constexpr double gap = 1e-6;
    assert(x.size() == field.size() && duration > 0);
    const System& system = field.system();
    // Populations are compared by their ratio, so that a deep trough hides nothing.
    const auto scale = [&](std::size_t i) {
        if (system.non_negative()) return x[i];
        return options.earlier_peak.empty() ? typical_size(system, i) : options.earlier_peak[i];
    };
    Divergence result;
    OrbitOptions leg = options;
    std::vector<Depth> depths = options.depths;
    const auto follow = [&](State& state) {
        const OrbitEnd end = integrate(field, state, {0, duration / intervals}, leg);
        depths = end.depths;
        if (end.reason == StopReason::Cancelled) throw Cancelled();
        result.steps += end.steps;
        state = end.state;
        return end.reason == StopReason::Done;
    };

    State offset(x.size(), gap);
    std::array<double, 2> growth{};
    for (std::size_t k = 0; k < warm_up + intervals; ++k) {
        State twin = x;
        for (std::size_t i = 0; i < x.size(); ++i) twin[i] += offset[i] * scale(i);
        leg.depths = depths;
        if (!follow(twin) || !follow(x)) return result;
        double size = 0;
        for (std::size_t i = 0; i < x.size(); ++i) {
            offset[i] = scale(i) > 0 ? (twin[i] - x[i]) / scale(i) : 0;
            size = std::max(size, std::abs(offset[i]));
        }
        if (size == 0) return result;
        for (double& part : offset) part *= gap / size;
        if (k >= warm_up) growth.at(2 * (k - warm_up) / intervals) += std::log(size / gap);
    }
    const auto [less, more] = std::ranges::minmax(growth);
    result.exponent = (less + more) / duration;
    result.chaotic = less > 4 && more < 3 * less;
    return result;
}

}  // namespace ecophase
