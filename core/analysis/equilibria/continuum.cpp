#include "core/analysis/equilibria/continuum.h"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "core/analysis/equilibria/curve_tracer.h"

namespace ecophase {
namespace {

/// A traced curve is a chain of chords, which stray from it by less than this, in coarse units.
constexpr double chord_error = 0.05;

/// Variables that can serve as coordinates on the continuum, one for each of its dimensions.
Indices coordinates(Field& field, Indices unknowns, const State& x, const State& scale) {
    Indices chosen;
    for (;;) {
        const auto flat = flat_directions(field, unknowns, x, scale);
        if (flat.empty()) return chosen;
        chosen.push_back(largest_component(flat[0]));
        unknowns = all_but(unknowns, chosen.back());
    }
}

/// A line along each of the first coordinates, and a few more beside the first two.
std::vector<Continuum::Curve> mesh(Field& field, const State& seed, std::size_t dimension) {
    constexpr std::size_t most_axes = 4;
    const Indices face = face_of(field.system(), seed);
    const State scale = Gauge(field, seed).coarse_scale(seed);
    const Indices axes = coordinates(field, face, seed, scale);
    Indices dependent = face;
    for (const std::size_t axis : axes) dependent = all_but(dependent, axis);
    std::vector<Continuum::Curve> curves;
    for (std::size_t k = 0; k < std::min(axes.size(), most_axes) && axes.size() > 1; ++k) {
        Indices unknowns = dependent;
        unknowns.push_back(axes[k]);
        curves.push_back(trace_curve(field, unknowns, seed, dimension));
        if (k >= 2) continue;
        for (const double shift : {-0.8, -0.4, 0.5}) {
            State x = seed;
            x[axes[1 - k]] += shift * scale[axes[1 - k]];
            if (const auto root = find_root(field, dependent, x))
                curves.push_back(trace_curve(field, unknowns, root->state, dimension));
        }
    }
    return curves;
}

Indices varying_on(Field& field, const Continuum& continuum) {
    // Far above what Newton's method leaves, even at a double root.
    constexpr double least_change = 1e-6;
    const State& seed = continuum.sample.state;
    const State scale = Gauge(field, seed).scale(seed);
    // The lines on a surface need not run in all of its directions.
    std::vector<State> moves;
    if (continuum.dimension > 1 || continuum.curves[0].size() == 1)
        moves = flat_directions(field, face_of(field.system(), seed), seed, scale);
    for (const Continuum::Curve& curve : continuum.curves) {
        for (const Continuum::Point& point : curve) {
            State& move = moves.emplace_back(seed.size());
            for (std::size_t i = 0; i < seed.size(); ++i)
                move[i] = (point.state[i] - seed[i]) / scale[i];
        }
    }
    Indices varying = continuum.present;
    std::erase_if(varying, [&](std::size_t i) {
        return std::ranges::all_of(moves, [&](auto& m) { return std::abs(m[i]) < least_change; });
    });
    return varying;
}

/// Two curves can pass within a chord's error of each other. This one holds x only if Newton's
/// method, from the chord, ends at x.
bool leads_to(Field& field, const State& x, State foot, std::size_t held, const State& scale) {
    // Newton's method leaves a double root, where curves cross, about 1e-8 away.
    constexpr double same_point = 1e-5;
    if (!is_at_rest(field, x)) return true;
    foot[held] = x[held];
    const auto root = find_root(field, all_but(face_of(field.system(), x), held), foot);
    return !root || foot_on_segment(x, root->state, root->state, scale).distance < same_point;
}

bool lies_on_curve(Field& field, const State& x, const Continuum& continuum, bool on_edge) {
    const Gauge gauge(field, continuum.sample.state);
    const Continuum::Curve& curve = continuum.curves[0];
    const State scale = gauge.coarse_scale(x);
    for (std::size_t k = 0; k < curve.size(); ++k) {
        const State& before =
            curve[k == 0 ? std::min<std::size_t>(1, curve.size() - 1) : k - 1].state;
        const Foot foot = foot_on_segment(x, before, curve[k].state, scale);
        if (foot.distance >= chord_error) continue;
        if (on_edge || curve.size() == 1) return true;
        const State fine = gauge.scale(x);
        State move(x.size());
        for (std::size_t i = 0; i < x.size(); ++i)
            move[i] = (curve[k].state[i] - before[i]) / fine[i];
        if (leads_to(field, x, foot.point, largest_component(move), fine)) return true;
    }
    // An endless curve was not followed this far.
    const bool endless = gauge.far_out(curve.front().state) || gauge.far_out(curve.back().state);
    return endless && gauge.far_out(x) && nonzero(x) == continuum.present &&
           local_dimension(field, x) > 0;
}

bool lies_on_surface(Field& field, const State& x, const Continuum& continuum) {
    // Near enough to an edge to stay within a chord's error, as a share of the coarse unit.
    constexpr double lift = 1e-4;
    const State& sample = continuum.sample.state;
    // The straight way to the sample settles it on a flat surface, even from a corner.
    if (is_at_rest(field, part_way(x, sample, 0.3)) && is_at_rest(field, part_way(x, sample, 0.8)))
        return true;
    const State scale = Gauge(field, sample).coarse_scale(x);
    State inside = x;
    for (const std::size_t j : continuum.present) {
        if (inside[j] == 0) inside[j] = lift * scale[j];
    }
    const auto root = find_root(field, continuum.present, inside);
    return root && foot_on_segment(x, root->state, root->state, scale).distance < chord_error &&
           local_dimension(field, root->state) >= continuum.dimension;
}

}  // namespace

bool Continuum::has_part(Verdict across) const {
    return std::ranges::any_of(curves, [&](const Curve& curve) {
        return std::ranges::find(curve, across, &Point::across) != curve.end();
    });
}

std::size_t local_dimension(Field& field, const State& x) {
    assert(x.size() == field.size());
    const Indices face = face_of(field.system(), x);
    const State scale = field.system().non_negative() ? x : Gauge(field, x).scale(x);
    const std::vector<State> flat = flat_directions(field, face, x, scale);
    return static_cast<std::size_t>(std::ranges::count_if(flat, [&](const State& direction) {
        return leads_to_roots(field, face, x, scale, direction);
    }));
}

Continuum trace_continuum(Field& field, const State& seed, std::size_t dimension) {
    assert(dimension > 0);
    Continuum continuum{{}, dimension, {}, assess(field, root_within(seed, polished_error))};
    if (dimension > 1) continuum.curves = mesh(field, seed, dimension);
    if (continuum.curves.empty()) {
        continuum.curves.push_back(
            trace_curve(field, face_of(field.system(), seed), seed, dimension));
    }
    for (std::size_t i = 0; i < seed.size(); ++i) {
        const auto lifts = [&](const Continuum::Curve& curve) {
            return std::ranges::any_of(curve, [&](const auto& p) { return p.state[i] != 0; });
        };
        if (std::ranges::any_of(continuum.curves, lifts)) continuum.present.push_back(i);
    }
    continuum.varying = varying_on(field, continuum);
    return continuum;
}

bool absorb(Field& field, const State& x, Continuum& continuum) {
    // Off the edge, where absent classes would bring eigenvalues of their own, but close to it.
    constexpr double inwards = 1e-3;
    if (!lies_on(field, x, continuum)) return false;
    const State inside = part_way(x, continuum.sample.state, inwards);
    if (continuum.dimension > 1 && is_at_rest(field, inside))
        continuum.curves.push_back({judged_across(field, inside, continuum.dimension)});
    return true;
}

bool lies_on(Field& field, const State& x, const Continuum& continuum) {
    assert(x.size() == field.size() && !continuum.curves.empty());
    const Indices present = nonzero(x);
    if (!std::ranges::includes(continuum.present, present)) return false;
    const bool on_edge = field.system().non_negative() && present != continuum.present;
    const bool close = continuum.dimension == 1 ? lies_on_curve(field, x, continuum, on_edge)
                                                : lies_on_surface(field, x, continuum);
    // An edge has fewer dimensions than what it bounds. A curve on a smaller face is therefore a
    // curve of its own, however closely this one passes.
    return close && (!on_edge || local_dimension(field, x) < continuum.dimension);
}

}  // namespace ecophase
