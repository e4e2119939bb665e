#include "core/analysis/equilibria/rays.h"

#include <algorithm>
#include <cmath>

#include "core/analysis/equilibria/root_search.h"
#include "core/analysis/numerics/linear_algebra.h"

namespace ecophase {
namespace {

Indices rough_variables(Field& field, const State& x, bool on_kink) {
    const std::size_t n = x.size();
    const Matrix at = field.jacobian(x);
    State beside = x;
    std::ranges::replace(beside, 0.0, 1e-40);
    const Matrix near = field.jacobian(beside);
    std::vector<bool> rough(n, on_kink);
    for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t j = 0; j < n; ++j) rough[j] = rough[j] || !std::isfinite(at(i, j));
    }
    for (std::size_t pass = 0; pass < n; ++pass) {
        for (std::size_t i = 0; i < n; ++i) {
            for (std::size_t j = 0; j < n && rough[i]; ++j) {
                rough[j] = rough[j] || std::abs(near(i, j)) > 1e-15;
            }
        }
    }
    Indices result;
    for (std::size_t i = 0; i < n; ++i) {
        if (rough[i]) result.push_back(i);
    }
    return result;
}

/// Works on directions with one component for each rough variable.
class RayFinder {
public:
    RayFinder(Field& field, const State& x, const Indices& variables)
        : field_(field), x_(x), variables_(variables), rest_(field.rates(x)) {
        for (const std::size_t j : variables) {
            distance_ = std::max(distance_, 1e-7 * std::abs(x[j]));
            two_sided_.push_back(x[j] != 0 || !field.system().non_negative());
        }
    }

    RayAnalysis run() {
        const std::size_t m = variables_.size();
        bool all_shrink = true;
        for (std::size_t i = 0; i < 2 * m + (m == 1 ? 0 : 6 * m); ++i) {
            const State d = trial_direction(i);
            all_shrink = all_shrink && growth(d, flow(d, distance_)) < 0;
            if (const auto ray = straighten(d)) keep(*ray);
        }
        return {variables_, rays_, !rays_.empty() ? m <= 2 || all_shrink : all_shrink};
    }

private:
    /// The axes both ways, then directions spread between them.
    [[nodiscard]] State trial_direction(std::size_t index) const {
        State d(variables_.size());
        for (std::size_t k = 0; k < d.size(); ++k) {
            if (index < 2 * d.size()) {
                d[k] = k != index / 2 ? 0 : 1 - 2 * static_cast<double>(index % 2);
            } else {
                d[k] = std::pow(2 * spread_out(index, k) - 1, 3) + 1e-9;
            }
            if (!two_sided_[k]) d[k] = std::abs(d[k]);
        }
        return normalised(d);
    }

    static State normalised(State d) {
        double size = 0;
        for (const double part : d) size += std::abs(part);
        for (double& part : d) part /= size;
        return d;
    }

    State flow(const State& d, double distance) {
        State point = x_;
        for (std::size_t k = 0; k < d.size(); ++k) point[variables_[k]] += distance * d[k];
        const State rates = field_.rates(point);
        State g;
        for (const std::size_t j : variables_) g.push_back((rates[j] - rest_[j]) / distance);
        return g;
    }

    /// The rate at which the sum of the components' sizes grows.
    static double growth(const State& d, const State& g) {
        double sum = 0;
        for (std::size_t k = 0; k < d.size(); ++k) {
            sum += d[k] == 0 ? std::abs(g[k]) : std::copysign(1.0, d[k]) * g[k];
        }
        return sum;
    }

    /// How the flow turns the direction. Zero on a ray.
    State turning(const State& d) {
        State g = flow(d, distance_);
        const double rate = growth(d, g);
        for (std::size_t k = 0; k < d.size(); ++k) g[k] -= rate * d[k];
        return g;
    }

    std::optional<State> straighten(State d) {
        constexpr double nudge = 1e-5;
        const std::size_t m = d.size();
        for (int round = 0; round < 30; ++round) {
            const State turn = turning(d);
            if (!all_finite(turn)) return std::nullopt;
            Matrix slope(m + 1, m);
            double steepest = 0;
            for (std::size_t j = 0; j < m; ++j) {
                State moved = d;
                moved[j] += nudge;
                const State there = turning(normalised(moved));
                for (std::size_t i = 0; i < m; ++i) {
                    slope(i, j) = (there[i] - turn[i]) / nudge;
                    steepest = std::max(steepest, std::abs(slope(i, j)));
                }
            }
            const auto straight = [&](double part) { return std::abs(part) <= 1e-8 * steepest; };
            if (std::ranges::all_of(turn, straight)) return d;
            for (std::size_t j = 0; j < m; ++j) slope(m, j) = std::copysign(steepest, d[j]);
            State right = turn;
            right.push_back(0);
            const State change = least_squares(slope, right);
            for (std::size_t k = 0; k < m; ++k) {
                d[k] -= std::clamp(change[k], -0.3, 0.3);
                if (!two_sided_[k]) d[k] = std::max(d[k], 0.0);
            }
            d = normalised(d);
        }
        return std::nullopt;
    }

    void keep(const State& d) {
        Ray ray{State(x_.size()), growth(d, flow(d, distance_))};
        // If the growth depends on the distance, the rates do not scale with it: they are slower
        // than linear, and decide nothing, or they are faster.
        const double farther = growth(d, flow(d, 100 * distance_));
        if (std::abs(ray.growth) > 1.1 * std::abs(farther) && std::abs(ray.growth) > 1e-6) {
            ray.growth = std::copysign(infinity, ray.growth);
        } else if (1.1 * std::abs(ray.growth) < std::abs(farther) || std::abs(ray.growth) < 1e-13) {
            ray.growth = 0;
        }
        for (std::size_t k = 0; k < d.size(); ++k) {
            ray.direction[variables_[k]] = std::abs(d[k]) < 1e-6 ? 0 : d[k];
        }
        const auto same = [&](const Ray& other) {
            return std::ranges::equal(other.direction, ray.direction,
                                      [](double a, double b) { return std::abs(a - b) < 1e-3; });
        };
        if (std::ranges::none_of(rays_, same)) rays_.push_back(ray);
    }

    Field& field_;
    const State& x_;
    const Indices& variables_;
    State rest_;
    double distance_ = 1e-40;
    std::vector<bool> two_sided_;
    std::vector<Ray> rays_;
};

}  // namespace

RayAnalysis analyse_rays(Field& field, const State& x, bool on_kink) {
    constexpr std::size_t most_variables = 16;
    const Indices variables = rough_variables(field, x, on_kink);
    if (variables.size() > most_variables) return {variables, {}, false};
    return RayFinder(field, x, variables).run();
}

}  // namespace ecophase
