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

/// Adds a trace of infection, too small to matter, and measures its growth over whole periods.
double growth_of_trace(Field& field, State x, const Indices& infected, double period,
                       const Cancellation& cancelled) {
    constexpr double trace = 1e-120;
    constexpr int pieces = 8;
    for (const std::size_t i : infected) x[i] = trace;
    double growth = 0;
    for (int piece = 0; piece < 4 * pieces; ++piece) {
        const OrbitEnd end = integrate(field, x, {0, period / pieces},
                                       {1e-10, 100'000, Method::Automatic, cancelled});
        throw_if_cancelled(cancelled);
        x = end.state;
        double total = 0;
        for (const std::size_t i : infected) total += std::abs(x[i]);
        if (total == 0) return -INFINITY;
        for (const std::size_t i : infected) x[i] *= trace / total;
        if (piece >= 3 * pieces) growth += std::log(total / trace);
    }
    return growth / period;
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
                               options.cancelled);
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
    return growth_of_trace(field, attractor.state, infected, attractor.time / 4, options.cancelled);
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
        const auto [known, is_new] = invades_.try_emplace(value, false);
        if (is_new) {
            throw_if_cancelled(options_.cancelled);
            Field field = field_.with(parameter_, value);
            if (moves_attractor_ || !attractor_)
                attractor_ = healthy_attractor(field, infected_, options_);
            known->second = rate_on(field, *attractor_, infected_, options_).value_or(0) > 0;
        }
        return known->second;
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
        const Fate fate = find_fate(field, beside, options_);
        return fate.outcome != Outcome::Diverged && any_present(fate.mean, infected_);
    }

    const Field& field_;
    const Indices& infected_;
    const std::string& parameter_;
    const FateOptions& options_;
    bool moves_attractor_;
    std::optional<Fate> attractor_;
    std::map<double, bool> invades_;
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
    return result;
}

}  // namespace ecophase
