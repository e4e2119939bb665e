#include "core/analysis/epidemic/invasion.h"

#include <algorithm>
#include <cmath>

#include "core/analysis/equilibria/equilibria.h"
#include "core/analysis/fate/convergence.h"

namespace ecophase {
namespace {

/// Adds a trace of infection, too small to matter, and measures its growth over `duration`. That
/// comes after `lead_in` such stretches, in which the infected classes find their proportions.
double growth_of_trace(Field& field, State x, const Indices& infected, double duration, int lead_in,
                       const OrbitOptions& options) {
    constexpr double trace = 1e-120;
    constexpr int pieces = 32;
    for (const std::size_t i : infected) x[i] = trace;
    double growth = 0;
    for (int piece = -lead_in * pieces; piece < pieces; ++piece) {
        x = integrate(field, x, {0, duration / pieces}, options).state;
        throw_if_cancelled(options.cancelled);
        double total = 0;
        for (const std::size_t i : infected) total += std::abs(x[i]);
        if (total == 0) return -infinity;
        for (const std::size_t i : infected) x[i] *= trace / total;
        if (piece >= 0) growth += std::log(total / trace);
    }
    return growth / duration;
}

}  // namespace

Invasion::Invasion(const System& system, Indices infected, FateOptions options)
    : infected_(std::move(infected)), options_(std::move(options)) {
    Substitutions healthy;
    for (const std::size_t i : infected_) healthy[system.names()[i]] = Expression(0);
    for (const Expression& rate : system.rates())
        relevant_.merge(symbols(substitute(rate, healthy)));
}

State Invasion::healthy_start(const Field& field) const {
    State x = field.start();
    for (const std::size_t i : infected_) x[i] = 0;
    return x;
}

Fate Invasion::healthy_attractor(Field& field) const {
    Fate fate = find_fate(field, healthy_start(field), options_);
    if (fate.outcome != Outcome::Cycle) return fate;
    // A threshold needs more digits of the cycle than its detection gave.
    const OrbitEnd end =
        integrate(field, fate.state, {0, 12 * fate.period},
                  {1e-10, options_.max_steps, Method::Automatic, options_.cancelled});
    Fate again =
        find_fate(field, end.state, {4 * fate.period, options_.max_steps, options_.cancelled});
    return again.outcome == Outcome::Cycle ? again : fate;
}

/// An orbit too slow to settle is most likely bound for the only stable point that it can reach.
std::optional<double> Invasion::rate_at_only_stable_point(Field& field) const {
    const Indices absent = absent_for_good(field, healthy_start(field));
    std::vector<Equilibrium> points =
        find_equilibria(field, {options_.time_scale, true, options_.cancelled}).points;
    std::erase_if(points, [&](const Equilibrium& point) {
        return any_nonzero(point.state, absent) ||
               point.verdict_without(absent) == Verdict::Unstable;
    });
    return points.size() == 1 ? std::optional(points[0].growth_of(infected_)) : std::nullopt;
}

std::optional<double> Invasion::rate(Field& field) {
    throw_if_cancelled(options_.cancelled);
    std::vector<double> key = healthy_start(field);
    for (const auto& [name, value] : field.values()) {
        if (relevant_.contains(name)) key.push_back(value);
    }
    if (!attractors_.contains(key)) attractors_.emplace(key, healthy_attractor(field));
    const Fate& attractor = attractors_.at(key);
    if (attractor.outcome == Outcome::Diverged || any_nonzero(attractor.mean, infected_))
        return std::nullopt;
    if (attractor.outcome == Outcome::Equilibrium)
        return assess(field, {attractor.state, {}}).growth_of(infected_);
    if (attractor.outcome == Outcome::Cycle) {
        return growth_of_trace(field, attractor.state, infected_, attractor.period,
                               infected_.size() > 1 ? 3 : 0,
                               {1e-10, 20'000, Method::Automatic, options_.cancelled});
    }
    if (attractor.outcome == Outcome::Unsettled) {
        if (const auto at_point = rate_at_only_stable_point(field)) return at_point;
    }
    // With no period to average over, this is an estimate, good to two or three digits.
    return growth_of_trace(field, attractor.state, infected_, 10 * options_.time_scale, 0,
                           {1e-6, 2'000, Method::Automatic, options_.cancelled});
}

}  // namespace ecophase
