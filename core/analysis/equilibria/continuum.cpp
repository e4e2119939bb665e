#include "core/analysis/equilibria/continuum.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace ecophase {
namespace {

double dot(const State& a, const State& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

std::size_t largest_component(const State& v) {
    const auto size = [](double part) { return std::abs(part); };
    return static_cast<std::size_t>(std::ranges::max_element(v, {}, size) - v.begin());
}

Indices without(Indices set, std::size_t dropped) {
    std::erase(set, dropped);
    return set;
}

State local_scale(const System& system, const State& x) {
    State scale(x.size());
    for (std::size_t i = 0; i < x.size(); ++i) {
        scale[i] = std::max(std::abs(x[i]), 0.02 * typical_size(system, i));
    }
    return scale;
}

/// Moves by `step` along a scaled direction, holds the variable that moved most, and solves for
/// the others.
std::optional<State> neighbour(Field& field, const Indices& unknowns, State x,
                               const State& direction, double step) {
    const State scale = local_scale(field.system(), x);
    for (const std::size_t j : unknowns) {
        x[j] += step * direction[j] * scale[j];
        if (field.system().non_negative() && x[j] <= 0) return std::nullopt;
    }
    const auto root = find_root(field, without(unknowns, largest_component(direction)), x);
    if (!root) return std::nullopt;
    for (const std::size_t j : unknowns) {
        if (std::abs(root->state[j] - x[j]) > 0.1 * std::abs(step) * scale[j]) return std::nullopt;
    }
    return root->state;
}

/// The distance from x to the segment ab, in units of the local scale.
double distance_to_segment(const System& system, State x, const State& a, State b) {
    const State scale = local_scale(system, x);
    for (std::size_t i = 0; i < x.size(); ++i) {
        x[i] = (x[i] - a[i]) / scale[i];
        b[i] = (b[i] - a[i]) / scale[i];
    }
    const double along = dot(b, b) > 0 ? std::clamp(dot(x, b) / dot(b, b), 0.0, 1.0) : 0;
    for (std::size_t i = 0; i < x.size(); ++i) x[i] -= along * b[i];
    return std::sqrt(dot(x, x));
}

bool far_out(const System& system, const State& x, const State& seed) {
    for (std::size_t j = 0; j < x.size(); ++j) {
        if (std::abs(x[j]) > 300 * std::max(typical_size(system, j), std::abs(seed[j])))
            return true;
    }
    return false;
}

State between(State from, const State& to, double share) {
    for (std::size_t i = 0; i < from.size(); ++i) from[i] = std::lerp(from[i], to[i], share);
    return from;
}

class Tracer {
public:
    Tracer(Field& field, Indices unknowns, std::size_t dimension)
        : field_(field), unknowns_(std::move(unknowns)), dimension_(dimension) {}

    Continuum::Curve curve_through(const State& seed) {
        Continuum::Curve curve{judged(seed)};
        const std::vector<State> flat = directions(seed);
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
        return flat_directions(field_, unknowns_, x, local_scale(field_.system(), x));
    }

    Continuum::Point judged(const State& x) {
        return {x, assess(field_, root_within(x, 1e-13)).verdict_without({}, dimension_)};
    }

    /// The longest step that leaves every variable positive.
    [[nodiscard]] double room(const State& x, const State& direction) const {
        double longest = 1e9;
        const State scale = local_scale(field_.system(), x);
        for (const std::size_t j : unknowns_) {
            if (field_.system().non_negative() && direction[j] < 0) {
                longest = std::min(longest, -0.995 * x[j] / (direction[j] * scale[j]));
            }
        }
        return longest;
    }

    /// Returns true if the curve has closed.
    bool extend(Continuum::Curve& curve, State direction) {
        constexpr double longest_step = 0.7;
        constexpr double shortest_step = 0.006;
        const State seed = curve.back().state;
        double step = longest_step / 2;
        for (int tries = 0, taken = 0; tries < 600; ++tries) {
            const State x = curve.back().state;
            step = std::min(step, room(x, direction));
            if (step < shortest_step || far_out(field_.system(), x, seed)) break;
            const auto next = neighbour(field_, unknowns_, x, direction, step);
            if (!next) {
                step /= 2;
                continue;
            }
            if (++taken > 4 && distance_to_segment(field_.system(), seed, x, *next) < 0.1 * step) {
                curve.push_back(judged(seed));
                return true;
            }
            // Where the verdict changes, short steps find the place.
            Continuum::Point point = judged(*next);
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
        State direction(x.size());
        for (const State& flat : directions(x)) {
            const double share = dot(flat, so_far);
            for (std::size_t i = 0; i < x.size(); ++i) direction[i] += share * flat[i];
        }
        const double length = std::sqrt(dot(direction, direction));
        if (length < 1e-6) return so_far;
        for (double& part : direction) part /= length;
        return direction;
    }

    Field& field_;
    Indices unknowns_;
    std::size_t dimension_;
};

/// Variables that can serve as coordinates on the continuum, one for each of its dimensions.
Indices coordinates(Field& field, Indices unknowns, const State& x) {
    Indices chosen;
    for (;;) {
        const auto flat = flat_directions(field, unknowns, x, local_scale(field.system(), x));
        if (flat.empty()) return chosen;
        chosen.push_back(largest_component(flat[0]));
        unknowns = without(unknowns, chosen.back());
    }
}

/// A few lines along each of two coordinates.
std::vector<Continuum::Curve> mesh(Field& field, const State& seed, std::size_t dimension) {
    const Indices face = face_of(field.system(), seed);
    const Indices axes = coordinates(field, face, seed);
    Indices dependent = face;
    for (const std::size_t axis : axes) dependent = without(dependent, axis);
    std::vector<Continuum::Curve> curves;
    for (std::size_t k = 0; k < 2 && axes.size() > 1; ++k) {
        Indices unknowns = dependent;
        unknowns.push_back(axes[k]);
        Tracer tracer(field, unknowns, dimension);
        curves.push_back(tracer.curve_through(seed));
        for (const double share : {0.1, 0.3, 0.5}) {
            State x = seed;
            x[axes[1 - k]] = share * typical_size(field, axes[1 - k]);
            if (const auto root = find_root(field, dependent, x)) {
                curves.push_back(tracer.curve_through(root->state));
            }
        }
    }
    return curves;
}

}  // namespace

bool Continuum::has_part(Verdict across) const {
    return std::ranges::any_of(curves, [&](const Curve& curve) {
        return std::ranges::find(curve, across, &Point::across) != curve.end();
    });
}

std::size_t local_dimension(Field& field, const State& x) {
    const Indices face = face_of(field.system(), x);
    const std::vector<State> flat = flat_directions(field, face, x, local_scale(field.system(), x));
    return static_cast<std::size_t>(std::ranges::count_if(flat, [&](const State& direction) {
        return std::ranges::any_of(std::array{0.03, -0.03, 0.002, -0.002}, [&](double step) {
            return neighbour(field, face, x, direction, step).has_value();
        });
    }));
}

Continuum trace_continuum(Field& field, const State& seed, std::size_t dimension) {
    Continuum continuum{{}, dimension, {}, assess(field, root_within(seed, 1e-13))};
    if (dimension > 1) continuum.curves = mesh(field, seed, dimension);
    if (continuum.curves.empty()) {
        Tracer tracer(field, face_of(field.system(), seed), dimension);
        continuum.curves.push_back(tracer.curve_through(seed));
    }
    for (std::size_t i = 0; i < seed.size(); ++i) {
        const auto lifts = [&](const Continuum::Curve& curve) {
            return std::ranges::any_of(curve, [&](const auto& p) { return p.state[i] != 0; });
        };
        if (std::ranges::any_of(continuum.curves, lifts)) continuum.present.push_back(i);
    }
    return continuum;
}

bool absorb(Field& field, const State& x, Continuum& continuum) {
    if (!lies_on(field, x, continuum)) return false;
    const State inside = between(x, continuum.sample.state, 1e-3);
    if (continuum.dimension > 1 && is_at_rest(field, inside)) {
        continuum.curves.push_back(
            {{inside,
              assess(field, root_within(inside, 1e-13)).verdict_without({}, continuum.dimension)}});
    }
    return true;
}

bool lies_on(Field& field, const State& x, const Continuum& continuum) {
    const System& system = field.system();
    for (std::size_t i = 0; i < x.size(); ++i) {
        if (x[i] != 0 && std::ranges::count(continuum.present, i) == 0) return false;
    }
    if (continuum.dimension == 1) {
        // The curve was not followed this far.
        if (far_out(system, x, continuum.sample.state)) {
            return local_dimension(field, x) > 0 && nonzero(x) == continuum.present;
        }
        const Continuum::Curve& curve = continuum.curves[0];
        for (std::size_t k = 0; k < curve.size(); ++k) {
            const State& before = curve[k == 0 ? 0 : k - 1].state;
            if (distance_to_segment(system, x, before, curve[k].state) < 0.05) return true;
        }
        return false;
    }
    // The straight way to the sample settles it on a flat surface, even from a corner.
    if (is_at_rest(field, between(x, continuum.sample.state, 0.3)) &&
        is_at_rest(field, between(x, continuum.sample.state, 0.8)))
        return true;
    State inside = x;
    for (const std::size_t j : continuum.present) {
        if (inside[j] == 0) inside[j] = 1e-6 * typical_size(system, j);
    }
    const auto root = find_root(field, continuum.present, inside);
    return root && distance_to_segment(system, x, root->state, root->state) < 0.05 &&
           local_dimension(field, root->state) >= continuum.dimension;
}

}  // namespace ecophase
