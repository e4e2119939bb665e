#include "core/integrate/error_control.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>

namespace ecophase {

ErrorControl::ErrorControl(double tolerance, const State& start) : tolerance_(tolerance) {
    for (const double value : start) variables_.push_back({std::abs(value)});
}

double ErrorControl::error_ratio(const OrbitPoint& from, const OrbitPoint& to, const State& error,
                                 const Indices& logged) const {
    assert(error.size() == variables_.size());
    // A variable that passes through zero is judged at no less than this share of its peak.
    constexpr double negligible = 1e-6;
    // A logarithm is never judged more finely than this share of itself, for its own rounding.
    constexpr double log_resolution = 1e-3;
    const double step = to.t - from.t;
    double worst = 0;
    for (std::size_t i = 0; i < error.size(); ++i) {
        if (!std::isfinite(error[i] + to.x[i] + to.rate[i])) {
            return std::numeric_limits<double>::quiet_NaN();
        }
        if (error[i] == 0) continue;
        const Variable& variable = variables_[i];
        double size = std::max(std::abs(from.x[i]), std::abs(to.x[i]));
        if (variable.changed_sign) size += negligible * variable.peak;
        if (has(logged, i)) {
            size = std::max(1.0, log_resolution * std::abs(from.x[i]));
        } else if (from.x[i] == 0) {
            const double scale = std::ranges::max(variables_, {}, &Variable::peak).peak;
            size += negligible * negligible * (scale > 0 ? scale : 1);
        }
        const double noise = variable.rate_noise * std::min(step, variable.relaxation_time);
        worst = std::max(worst, std::abs(error[i]) / (tolerance_ * size + noise));
    }
    return worst;
}

void ErrorControl::accepted(const OrbitPoint& from, const OrbitPoint& to, bool may_change_sign) {
    for (std::size_t i = 0; i < variables_.size(); ++i) {
        variables_[i].peak = std::max(variables_[i].peak, std::abs(to.x[i]));
        if (may_change_sign && from.x[i] * to.x[i] < 0) variables_[i].changed_sign = true;
    }
}

void ErrorControl::measure_noise(const Matrix& jacobian, const State& x) {
    for (std::size_t i = 0; i < x.size(); ++i) {
        double terms = 0;
        for (std::size_t j = 0; j < x.size(); ++j) {
            if (j != i && std::isfinite(jacobian(i, j))) terms += std::abs(jacobian(i, j) * x[j]);
        }
        variables_[i].rate_noise = 2 * std::numeric_limits<double>::epsilon() * terms;
        variables_[i].relaxation_time =
            std::isfinite(jacobian(i, i)) ? 1 / std::abs(jacobian(i, i)) : 0;
    }
}

}  // namespace ecophase
