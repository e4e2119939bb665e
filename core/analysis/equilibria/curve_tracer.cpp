#include "core/analysis/equilibria/curve_tracer.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/model/natural_sizes.h"

namespace ecophase {
namespace {

double dot(const State& a, const State& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

class CurveTracer {
public:
    CurveTracer(Field& field, const Indices& unknowns, const State& seed, std::size_t dimension)
        : field_(field), unknowns_(unknowns), gauge_(field, seed), dimension_(dimension) {}

    Continuum::Curve curve_through(const State& seed) {
        Continuum::Curve curve{judged_across(field_, seed, dimension_)};
        std::vector<State> flat = directions(seed);
        // Where a rate has a squared factor, directions across the curve are flat too.
        if (flat.size() > 1) {
            std::erase_if(flat, [&](const State& direction) {
                return !leads_to_roots(field_, unknowns_, seed, gauge_.scale(seed), direction);
            });
        }
        if (flat.empty()) return curve;
        if (!extend(curve, flat[0])) {
            State backwards = flat[0];
            for (double& part : backwards) part = -part;
            std::ranges::reverse(curve);
            extend(curve, backwards);
        }
        return curve;
    }

private:
    std::vector<State> directions(const State& x) {
        return flat_directions(field_, unknowns_, x, gauge_.scale(x));
    }

    /// The longest step that leaves every variable positive.
    [[nodiscard]] double room(const State& x, const State& scale, const State& direction) const {
        constexpr double share_of_way = 0.995;
        double longest = infinity;
        for (const std::size_t j : unknowns_) {
            if (field_.system().non_negative() && direction[j] < 0)
                longest = std::min(longest, -share_of_way * x[j] / (direction[j] * scale[j]));
        }
        return longest;
    }

    /// Returns true if the curve has closed.
    bool extend(Continuum::Curve& curve, State direction) {
        constexpr double longest_step = 0.7;
        // A change of verdict is placed to about this share of the coordinates.
        constexpr double shortest_step = 0.006;
        constexpr int most_tries = 600;
        const State seed = curve.back().state;
        double step = longest_step / 2;
        for (int tries = 0, taken = 0; tries < most_tries; ++tries) {
            const State x = curve.back().state;
            const State scale = gauge_.scale(x);
            step = std::min(step, room(x, scale, direction));
            if (step < shortest_step || gauge_.far_out(x)) break;
            const auto next = neighbouring_root(field_, unknowns_, x, scale, direction, step);
            if (!next) {
                step /= 2;
                continue;
            }
            if (++taken > 4 &&
                foot_on_segment(seed, x, *next, gauge_.scale(seed)).distance < 0.1 * step) {
                curve.push_back(judged_across(field_, seed, dimension_));
                return true;
            }
            // Where the verdict changes, short steps find the place.
            Continuum::Point point = judged_across(field_, *next, dimension_);
            if (point.across != curve.back().across && step > 2 * shortest_step) {
                --taken;
                step /= 2;
                continue;
            }
            curve.push_back(std::move(point));
            direction = onward(*next, direction);
            step = std::min(1.6 * step, longest_step);
        }
        return false;
    }

    /// The flat direction that is nearest to the one so far.
    State onward(const State& x, const State& so_far) {
        // A projection this short has no direction of its own.
        constexpr double shortest_projection = 1e-6;
        State direction(x.size());
        for (const State& flat : directions(x)) {
            const double share = dot(flat, so_far);
            for (std::size_t i = 0; i < x.size(); ++i) direction[i] += share * flat[i];
        }
        const double length = std::sqrt(dot(direction, direction));
        if (length < shortest_projection) return so_far;
        for (double& part : direction) part /= length;
        return direction;
    }

    Field& field_;
    const Indices& unknowns_;
    Gauge gauge_;
    std::size_t dimension_;
};

State no_less_than(State x, const State& floor) {
    assert(x.size() == floor.size());
    for (std::size_t i = 0; i < x.size(); ++i) x[i] = std::max(std::abs(x[i]), floor[i]);
    return x;
}

}  // namespace

Gauge::Gauge(const Field& field, State seed) : seed_(std::move(seed)) {
    constexpr double floor_share = 0.04;
    constexpr double reach_factor = 600;
    // A start further below the seed than this would only add steps towards the edge.
    constexpr double least_start_share = 1e-4;
    const State sizes = natural_sizes(field);
    for (std::size_t i = 0; i < sizes.size(); ++i) {
        const double here = std::abs(seed_[i]);
        const double larger = std::max(here, sizes[i]);
        const bool population = field.system().non_negative() && here > 0;
        const double fine = std::clamp(sizes[i], least_start_share * here, here);
        reach_.push_back(reach_factor * larger);
        floor_.push_back(floor_share * (population ? fine : larger));
        coarse_floor_.push_back(floor_share * (population ? here : larger));
    }
}

State Gauge::scale(State x) const { return no_less_than(std::move(x), floor_); }

State Gauge::coarse_scale(State x) const { return no_less_than(std::move(x), coarse_floor_); }

bool Gauge::far_out(const State& x) const {
    // One variable may have started as a trace. The curve then goes on, by up to this factor, while
    // another that grows along with it is still within reach.
    constexpr double most_excess = 1e12;
    constexpr double clear_growth = 30;
    double excess = 0;
    bool catching_up = false;
    for (std::size_t i = 0; i < x.size(); ++i) {
        const double size = std::abs(x[i]);
        excess = std::max(excess, size / reach_[i]);
        catching_up = catching_up || (seed_[i] != 0 && size > clear_growth * std::abs(seed_[i]) &&
                                      size < reach_[i]);
    }
    return excess > (catching_up ? most_excess : 1);
}

Foot foot_on_segment(const State& x, const State& from, const State& to, const State& scale) {
    State offset(x.size());
    State span(x.size());
    for (std::size_t i = 0; i < x.size(); ++i) {
        offset[i] = (x[i] - from[i]) / scale[i];
        span[i] = (to[i] - from[i]) / scale[i];
    }
    const double length = dot(span, span);
    const double along = length > 0 ? std::clamp(dot(offset, span) / length, 0.0, 1.0) : 0;
    for (std::size_t i = 0; i < x.size(); ++i) offset[i] -= along * span[i];
    return {part_way(from, to, along), std::sqrt(dot(offset, offset))};
}

State part_way(State from, const State& to, double share) {
    for (std::size_t i = 0; i < from.size(); ++i) from[i] = std::lerp(from[i], to[i], share);
    return from;
}

std::size_t largest_component(const State& v) {
    const auto size = [](double part) { return std::abs(part); };
    return static_cast<std::size_t>(std::ranges::max_element(v, {}, size) - v.begin());
}

Indices all_but(Indices set, std::size_t dropped) {
    std::erase(set, dropped);
    return set;
}

std::optional<State> neighbouring_root(Field& field, const Indices& unknowns, State x,
                                       const State& scale, const State& direction, double step) {
    // A larger correction, as a share of the step, may have jumped to another curve.
    constexpr double most_correction = 0.1;
    for (const std::size_t j : unknowns) {
        x[j] += step * direction[j] * scale[j];
        if (field.system().non_negative() && x[j] <= 0) return std::nullopt;
    }
    const auto root = find_root(field, all_but(unknowns, largest_component(direction)), x);
    if (!root) return std::nullopt;
    for (const std::size_t j : unknowns) {
        if (std::abs(root->state[j] - x[j]) > most_correction * std::abs(step) * scale[j])
            return std::nullopt;
    }
    return root->state;
}

bool leads_to_roots(Field& field, const Indices& unknowns, const State& x, const State& scale,
                    const State& direction) {
    return std::ranges::any_of(std::array{0.03, -0.03, 0.002, -0.002}, [&](double step) {
        return neighbouring_root(field, unknowns, x, scale, direction, step).has_value();
    });
}

Continuum::Point judged_across(Field& field, const State& x, std::size_t dimension) {
    return {x, assess(field, root_within(x, polished_error)).verdict_without({}, dimension)};
}

Continuum::Curve trace_curve(Field& field, const Indices& unknowns, const State& seed,
                             std::size_t dimension) {
    return CurveTracer(field, unknowns, seed, dimension).curve_through(seed);
}

}  // namespace ecophase
