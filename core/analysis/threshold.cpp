#include "core/analysis/threshold.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/analysis/capture.h"
#include "core/analysis/equilibria.h"

namespace ecophase {
namespace {

bool any_present(const State& x, const Indices& variables) {
    return std::ranges::any_of(variables, [&](std::size_t i) { return x[i] != 0; });
}

State healthy_start(const Field& field, const Indices& infected) {
    State x = field.start();
    for (const std::size_t i : infected) x[i] = 0;
    return x;
}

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
        if (total == 0) return -INFINITY;
        for (const std::size_t i : infected) x[i] *= trace / total;
        if (piece >= 0) growth += std::log(total / trace);
    }
    return growth / duration;
}

/// Narrows a cycle down, since a threshold needs more digits than its detection gave.
Fate sharpened(Field& field, const Fate& cycle, const FateOptions& options) {
    const OrbitEnd end =
        integrate(field, cycle.state, {0, 12 * cycle.period},
                  {1e-10, options.max_steps, Method::Automatic, options.cancelled});
    Fate again =
        find_fate(field, end.state, {4 * cycle.period, options.max_steps, options.cancelled});
    return again.outcome == Outcome::Cycle ? again : cycle;
}

std::optional<double> rate_on(Field& field, const Fate& attractor, const Indices& infected,
                              const FateOptions& options) {
    if (attractor.outcome == Outcome::Diverged || any_present(attractor.mean, infected))
        return std::nullopt;
    if (attractor.outcome == Outcome::Cycle) {
        return growth_of_trace(field, attractor.state, infected, attractor.period,
                               infected.size() > 1 ? 3 : 0,
                               {1e-10, 20'000, Method::Automatic, options.cancelled});
    }
    if (attractor.outcome == Outcome::Equilibrium)
        return assess(field, {attractor.state, {}}).growth_of(infected);
    // An orbit too slow to settle is most likely bound for the only stable point that it can reach.
    if (attractor.outcome == Outcome::Unsettled) {
        const Indices absent = absent_for_good(field, healthy_start(field, infected));
        std::vector<Equilibrium> points =
            find_equilibria(field, {options.time_scale, true, options.cancelled}).points;
        std::erase_if(points, [&](const Equilibrium& point) {
            return any_present(point.state, absent) ||
                   point.verdict_without(absent) == Verdict::Unstable;
        });
        if (points.size() == 1) return points[0].growth_of(infected);
    }
    // With no period to average over, this is an estimate, good to two or three digits.
    return growth_of_trace(field, attractor.state, infected, 10 * options.time_scale, 0,
                           {1e-6, 2'000, Method::Automatic, options.cancelled});
}

Fate healthy_attractor(Field& field, const Indices& infected, const FateOptions& options) {
    const Fate fate = find_fate(field, healthy_start(field, infected), options);
    return fate.outcome == Outcome::Cycle ? sharpened(field, fate, options) : fate;
}

class Sweep {
public:
    Sweep(const Field& field, const Indices& infected, const std::string& parameter,
          const FateOptions& options)
        : field_(field),
          infected_(infected),
          parameter_(parameter),
          options_(options),
          moves_attractor_(affects_healthy()) {}

    bool invades(double value) {
        const auto [known, is_new] = rates_.try_emplace(value);
        if (is_new) {
            throw_if_cancelled(options_.cancelled);
            Field field = field_.with(parameter_, value);
            if (moves_attractor_ || !attractor_)
                attractor_ = healthy_attractor(field, infected_, options_);
            known->second = rate_on(field, *attractor_, infected_, options_);
        }
        return known->second.value_or(0) > 0;
    }

    [[nodiscard]] bool has_gaps() const {
        return std::ranges::any_of(rates_, [](const auto& entry) { return !entry.second; });
    }

    /// True at the edge of a stretch in which the rate is not known: no threshold, but a gap.
    [[nodiscard]] bool borders_gap(double value) const {
        const auto above = rates_.upper_bound(value);
        return (above != rates_.end() && !above->second) ||
               (above != rates_.begin() && !std::prev(above)->second);
    }

    bool lasts(double value) {
        if (invades(value)) return true;
        Field field = field_.with(parameter_, value);
        State start = field.start();
        for (const std::size_t i : infected_) start[i] = 1;
        const Indices absent = absent_for_good(field, start);
        const auto endemic = [&](const State& x) {
            return any_present(x, infected_) && !any_present(x, absent);
        };
        const Equilibria list =
            find_equilibria(field, {options_.time_scale, true, options_.cancelled});
        for (const Continuum& continuum : list.continua) {
            if (endemic(continuum.sample.state) && continuum.has_part(Verdict::Stable)) return true;
        }
        for (const Equilibrium& point : list.points) {
            if (endemic(point.state) && point.verdict_without(absent) == Verdict::Stable)
                return true;
        }
        return std::ranges::any_of(list.points, [&](const Equilibrium& point) {
            return endemic(point.state) && has_endemic_cycle(field, point, absent);
        });
    }

private:
    [[nodiscard]] bool affects_healthy() const {
        const System& system = field_.system();
        Substitutions healthy;
        for (const std::size_t i : infected_) healthy[system.names()[i]] = Expression(0);
        return system.model().is_variable(parameter_) ||
               std::ranges::any_of(system.rates(), [&](const Expression& rate) {
                   return symbols(substitute(rate, healthy)).contains(parameter_);
               });
    }

    /// Follows the oscillations that grow from an unstable point.
    bool has_endemic_cycle(Field& field, const Equilibrium& point, const Indices& absent) const {
        const auto spirals_out = [](const Mode& mode) {
            return mode.eigenvalue.real() > 0 && mode.eigenvalue.imag() != 0;
        };
        if (std::ranges::none_of(point.modes, spirals_out)) return false;
        State beside = point.state;
        for (std::size_t i = 0; i < beside.size(); ++i) {
            if (!has(absent, i))
                beside[i] = 1.02 * beside[i] + 1e-6 * typical_size(field.system(), i);
        }
        // In chaos, a disease that fades slowly cannot be told from one that lasts.
        const Fate fate =
            find_fate(field, beside, {options_.time_scale, 30'000, options_.cancelled});
        return fate.settled() && fate.outcome != Outcome::Irregular &&
               any_present(fate.mean, infected_);
    }

    const Field& field_;
    const Indices& infected_;
    const std::string& parameter_;
    const FateOptions& options_;
    bool moves_attractor_;
    std::optional<Fate> attractor_;
    std::map<double, std::optional<double>> rates_;
};

/// Of several, the one past which the infection is gone up to an end of the range.
std::optional<double> decisive(const std::vector<Crossing>& crossings) {
    if (crossings.empty()) return std::nullopt;
    return (crossings.back().holds_above ? crossings.front() : crossings.back()).value;
}

}  // namespace

std::optional<double> Thresholds::invasion() const { return decisive(invades); }

std::optional<double> Thresholds::elimination() const { return decisive(lasts); }

std::optional<double> invasion_rate(Field& field, const Indices& infected,
                                    const FateOptions& options) {
    return rate_on(field, healthy_attractor(field, infected, options), infected, options);
}

Thresholds find_thresholds(const Field& field, const Indices& infected,
                           const std::string& parameter, Range range, const FateOptions& options) {
    Thresholds result{parameter, range};
    if (infected.empty() || field.system().depends_on_time()) return result;
    Sweep sweep(field, infected, parameter, options);
    std::vector<double> samples = evenly_spaced(range, 48);
    result.invades = find_crossings([&](double value) { return sweep.invades(value); }, samples);

    // Samples on both sides of each of those catch a fold however close, and spare the bisection.
    for (const Crossing& crossing : result.invades) {
        for (const double side : {-1e-10, 1e-10}) {
            samples.push_back(std::clamp(crossing.value * (1 + side), range.low, range.high));
        }
    }
    std::ranges::sort(samples);
    result.lasts = find_crossings([&](double value) { return sweep.lasts(value); }, samples);
    result.lasts_at_low_end = sweep.lasts(range.low);
    for (Crossing& crossing : result.lasts) {
        for (const Crossing& other : result.invades) {
            if (std::abs(crossing.value - other.value) <= 1e-9 * std::abs(other.value))
                crossing.value = other.value;
        }
    }
    result.has_gaps = sweep.has_gaps();
    for (std::vector<Crossing>* crossings : {&result.invades, &result.lasts}) {
        std::erase_if(*crossings, [&](const Crossing& c) { return sweep.borders_gap(c.value); });
    }
    return result;
}

}  // namespace ecophase
