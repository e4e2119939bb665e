#include "core/analysis/equilibria/rays.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "core/analysis/equilibria/root_search.h"
#include "core/analysis/numerics/linear_algebra.h"
#include "core/model/natural_sizes.h"

namespace ecophase {
namespace {

/// How far from zero the rates are probed: no term of second order survives there.
constexpr double probe_distance = 1e-40;
/// The same beside a coordinate that is not zero, as a share of it: about the root of its rounding.
constexpr double probe_share = 1e-7;

Indices rough_variables(Field& field, const State& x, bool on_kink) {
    const std::size_t n = x.size();
    const Matrix at = field.jacobian(x);
    const auto jacobian_beside = [&](double distance) {
        State beside = x;
        std::ranges::replace(beside, 0.0, distance);
        return field.jacobian(beside);
    };
    // An entry that shrinks with the distance, twenty decades here, is zero at the point itself.
    constexpr double closer = 1e-20;
    constexpr double least_kept = 1e-5;
    const Matrix near = jacobian_beside(probe_distance);
    const Matrix nearer = jacobian_beside(closer * probe_distance);
    std::vector<bool> rough(n, on_kink);
    for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t j = 0; j < n; ++j) {
            // A rate written as one fraction is 0/0 even in its slopes that tend to zero.
            const bool fades = i != j && !std::isfinite(at(i, i)) && std::isfinite(near(i, j)) &&
                               std::abs(nearer(i, j)) <= least_kept * std::abs(near(i, j));
            rough[j] = rough[j] || (!std::isfinite(at(i, j)) && !fades);
        }
    }
    for (std::size_t pass = 0; pass < n; ++pass) {
        for (std::size_t i = 0; i < n; ++i) {
            for (std::size_t j = 0; j < n && rough[i]; ++j) {
                rough[j] = rough[j] || std::abs(nearer(i, j)) > least_kept * std::abs(near(i, j));
            }
        }
    }
    Indices result;
    for (std::size_t i = 0; i < n; ++i) {
        if (rough[i]) result.push_back(i);
    }
    return result;
}

State of_unit_sum(State d) {
    double size = 0;
    for (const double part : d) size += std::abs(part);
    for (double& part : d) part /= size;
    return d;
}

/// Works on directions with one component for each rough variable, each in its own unit.
class RayFinder {
public:
    RayFinder(Field& field, const State& x, const Indices& variables, State units)
        : field_(field),
          x_(x),
          variables_(variables),
          units_(std::move(units)),
          rest_(field.rates(x)) {
        for (const std::size_t j : variables) {
            distance_ = std::max(distance_, probe_share * std::abs(x[j]) / units_[j]);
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
        // Keeps the first of them from being zero.
        constexpr double offset = 1e-9;
        State d(variables_.size());
        for (std::size_t k = 0; k < d.size(); ++k) {
            if (index < 2 * d.size()) {
                d[k] = k != index / 2 ? 0 : 1 - 2 * static_cast<double>(index % 2);
            } else {
                d[k] = std::pow(2 * spread_out(index, k) - 1, 3) + offset;
            }
            if (!two_sided_[k]) d[k] = std::abs(d[k]);
        }
        return of_unit_sum(d);
    }

    State flow(const State& d, double distance) {
        probe_ = x_;
        for (std::size_t k = 0; k < d.size(); ++k)
            probe_[variables_[k]] += distance * d[k] * units_[variables_[k]];
        rates_.resize(x_.size());
        field_.rates(probe_, 0, rates_);
        State g;
        g.reserve(d.size());
        for (const std::size_t j : variables_)
            g.push_back((rates_[j] - rest_[j]) / (distance * units_[j]));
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
        // The step of the difference quotients, and what their noise lets a turn shrink to.
        constexpr double nudge = 1e-5;
        constexpr double least_turn = 1e-8;
        const std::size_t m = d.size();
        for (int round = 0; round < 30; ++round) {
            const State turn = turning(d);
            if (!all_finite(turn)) return std::nullopt;
            Matrix slope(m + 1, m);
            double steepest = 0;
            for (std::size_t j = 0; j < m; ++j) {
                State moved = d;
                moved[j] += nudge;
                const State there = turning(of_unit_sum(moved));
                for (std::size_t i = 0; i < m; ++i) {
                    slope(i, j) = (there[i] - turn[i]) / nudge;
                    steepest = std::max(steepest, std::abs(slope(i, j)));
                }
            }
            const auto straight = [&](double part) {
                return std::abs(part) <= least_turn * steepest;
            };
            if (std::ranges::all_of(turn, straight)) return d;
            for (std::size_t j = 0; j < m; ++j) slope(m, j) = std::copysign(steepest, d[j]);
            State right = turn;
            right.push_back(0);
            const State change = least_squares(slope, right);
            for (std::size_t k = 0; k < m; ++k) {
                d[k] -= std::clamp(change[k], -0.3, 0.3);
                if (!two_sided_[k]) d[k] = std::max(d[k], 0.0);
            }
            d = of_unit_sum(d);
        }
        return std::nullopt;
    }

    /// If the growth depends on the distance, the rates do not scale with it: they are slower than
    /// linear, and decide nothing, or they are faster.
    double limit_of_growth(const State& d, double rate) {
        // A change by this factor, over two decades of distance, is no rounding.
        constexpr double drift = 1.1;
        // Rates below these shares of one per run are rounding: not unbounded, and not there at
        // all.
        constexpr double least_unbounded = 1e-4;
        constexpr double least_growth = 1e-11;
        // A ray between the axes is placed only so well, and its growth is as uncertain.
        constexpr double aim = 1e-5;
        const double per_run = 1 / field_.system().model().end_time;
        const double size = std::abs(rate);
        const double farther = std::abs(growth(d, flow(d, 100 * distance_)));
        if (size > drift * farther && size > least_unbounded * per_run)
            return std::copysign(infinity, rate);
        const bool lost_in_aim = nonzero(d).size() > 1 && size < aim * pace_on_axes();
        return drift * size < farther || size < least_growth * per_run || lost_in_aim ? 0 : rate;
    }

    /// The fastest rate at which a variable changes by itself, among those that scale.
    double pace_on_axes() {
        double pace = 0;
        for (std::size_t k = 0; k < variables_.size(); ++k) {
            const State axis = trial_direction(2 * k);
            const double rate = std::abs(flow(axis, distance_)[k]);
            if (rate < 2 * std::abs(flow(axis, 100 * distance_)[k])) pace = std::max(pace, rate);
        }
        return pace;
    }

    void keep(State d) {
        // Newton's method leaves this much of a component that is zero.
        constexpr double stray = 1e-6;
        for (double& part : d) part = std::abs(part) < stray ? 0 : part;
        const auto same = [&](const State& other) {
            constexpr double same_direction = 1e-3;
            return std::ranges::equal(
                other, d, [](double a, double b) { return std::abs(a - b) < same_direction; });
        };
        if (std::ranges::any_of(kept_, same)) return;
        kept_.push_back(d);
        Ray ray{State(x_.size()), growth(d, flow(d, distance_))};
        ray.growth = limit_of_growth(d, ray.growth);
        for (std::size_t k = 0; k < d.size(); ++k)
            ray.direction[variables_[k]] = d[k] * units_[variables_[k]];
        ray.direction = of_unit_sum(ray.direction);
        rays_.push_back(ray);
    }

    Field& field_;
    const State& x_;
    const Indices& variables_;
    State units_;
    State rest_;
    State probe_;
    State rates_;
    double distance_ = probe_distance;
    std::vector<bool> two_sided_;
    std::vector<State> kept_;
    std::vector<Ray> rays_;
};

void add_new_rays(const RayAnalysis& more, RayAnalysis& analysis) {
    // Two searches place one ray well within this share of its growth.
    constexpr double same_growth = 1e-4;
    const std::vector<Ray> known = analysis.rays;
    for (const Ray& ray : more.rays) {
        const auto same = [&](const Ray& other) {
            return nonzero(other.direction) == nonzero(ray.direction) &&
                   (other.growth == ray.growth ||
                    std::abs(other.growth - ray.growth) < same_growth * std::abs(ray.growth));
        };
        if (std::ranges::none_of(known, same)) analysis.rays.push_back(ray);
    }
    analysis.conclusive = analysis.conclusive || more.conclusive;
}

}  // namespace

RayAnalysis analyse_rays(Field& field, const State& x, bool on_kink) {
    assert(x.size() == field.size());
    constexpr std::size_t most_variables = 16;
    const Indices variables = rough_variables(field, x, on_kink);
    if (variables.size() > most_variables) return {variables, {}, false};
    const System& system = field.system();
    if (any_nonzero(x, variables)) {
        const State units = natural_sizes(system, system.parameters(field.values()), x);
        return RayFinder(field, x, variables, units).run();
    }
    // At zero nothing sets the units. A ray is found only if its components are within a few
    // decades of each other, which they may be as written or else as shares of the initial values.
    constexpr double similar_sizes = 30;
    RayAnalysis analysis = RayFinder(field, x, variables, State(x.size(), 1.0)).run();
    const State sizes = natural_sizes(field);
    const auto dwarfs_another = [&](std::size_t i) {
        return std::ranges::any_of(
            variables, [&](std::size_t j) { return sizes[i] > similar_sizes * sizes[j]; });
    };
    if (std::ranges::any_of(variables, dwarfs_another))
        add_new_rays(RayFinder(field, x, variables, sizes).run(), analysis);
    return analysis;
}

}  // namespace ecophase
