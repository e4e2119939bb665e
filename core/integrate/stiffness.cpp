#include "core/integrate/stiffness.h"

#include <algorithm>
#include <cmath>

namespace ecophase {

double fastest_rate(const Matrix& jacobian, const State& x) {
    // Power iteration. The mean growth over several rounds also serves for a complex pair.
    constexpr int warm_up = 4;
    constexpr int rounds = 6;
    const std::size_t n = x.size();
    State v(n);
    State next(n);
    for (std::size_t i = 0; i < n; ++i) v[i] = x[i] == 0 ? 0 : std::sin(static_cast<double>(i + 1));
    double growth = 1;
    for (int round = 0; round < warm_up + rounds; ++round) {
        double norm = 0;
        for (std::size_t i = 0; i < n; ++i) {
            next[i] = 0;
            for (std::size_t j = 0; j < n && x[i] != 0; ++j) {
                if (std::isfinite(jacobian(i, j))) next[i] += jacobian(i, j) * v[j];
            }
            norm = std::max(norm, std::abs(next[i]));
        }
        if (norm == 0) return 0;
        for (std::size_t i = 0; i < n; ++i) v[i] = next[i] / norm;
        if (round >= warm_up) growth *= norm;
    }
    return std::pow(growth, 1.0 / rounds);
}

void StiffnessSwitch::review(double step, double fastest_rate, double time_left) {
    constexpr double explicit_limit = 0.8;
    constexpr double implicit_break_even = 3;
    constexpr double steps_worth_saving = 1000;
    if (stiff_) {
        stiff_ = step * fastest_rate > implicit_break_even;
        next_wait_ = stiff_ ? 1 : std::min<std::size_t>(2 * next_wait_, 64);
        wait_ = next_wait_;
    } else if (wait_ > 0) {
        --wait_;
    } else {
        stiff_ = step * fastest_rate > explicit_limit && time_left > steps_worth_saving * step;
    }
}

}  // namespace ecophase
