#include "core/analysis/fate/lyapunov.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/analysis/numerics/newton.h"

namespace ecophase {

Divergence measure_divergence(Field& field, State x, double duration, const OrbitOptions& options) {
    constexpr std::size_t intervals = 60;
    constexpr std::size_t warm_up = 4;
    constexpr double gap = 1e-6;
    const System& system = field.system();
    // Populations are compared by their ratio, so that a deep trough hides nothing.
    const auto scale = [&](std::size_t i) {
        return system.non_negative() ? x[i] : typical_size(system, i);
    };
    Divergence result;
    const auto follow = [&](State& state) {
        const OrbitEnd end = integrate(field, state, {0, duration / intervals}, options);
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
        if (!follow(x) || !follow(twin)) return result;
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
