#include "core/analysis/epidemic/threshold.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/analysis/epidemic/invasion.h"
#include "core/analysis/equilibria/equilibria.h"
#include "core/analysis/fate/convergence.h"
#include "core/model/applicability.h"
#include "core/model/conservation.h"

namespace ecophase {
namespace {

class Sweep {
public:
    Sweep(const Field& field, const Indices& infected, const std::string& parameter,
          const FateOptions& options)
        : field_(field),
          infected_(infected),
          parameter_(parameter),
          options_(options),
          invasion_(field.system(), infected, options) {}

    bool invades(double value) {
        const auto [known, is_new] = rates_.try_emplace(value);
        if (is_new) {
            Field field = field_.with(parameter_, value);
            known->second = invasion_.rate(field);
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
            return any_nonzero(x, infected_) && !any_nonzero(x, absent);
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
    /// Follows the oscillations that grow from an unstable point.
    bool has_endemic_cycle(Field& field, const Equilibrium& point, const Indices& absent) const {
        const auto spirals_out = [](const Mode& mode) {
            return mode.eigenvalue.real() > 0 && mode.eigenvalue.imag() != 0;
        };
        if (std::ranges::none_of(point.modes, spirals_out)) return false;
        State beside = point.state;
        for (std::size_t i = 0; i < beside.size(); ++i) {
            if (!has(absent, i)) beside[i] = 1.02 * beside[i] + 1e-6 * typical_size(field, i);
        }
        // In chaos, a disease that fades slowly cannot be told from one that lasts.
        const Fate fate =
            find_fate(field, beside, {options_.time_scale, 30'000, options_.cancelled});
        return fate.settled() && fate.outcome != Outcome::Irregular &&
               any_nonzero(fate.mean, infected_);
    }

    const Field& field_;
    const Indices& infected_;
    const std::string& parameter_;
    const FateOptions& options_;
    Invasion invasion_;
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

Thresholds find_thresholds(const Field& field, const Indices& infected,
                           const std::string& parameter, Range range, const FateOptions& options) {
    Thresholds result{parameter, range};
    if (infected.empty() ||
        obstacle(field.system(), Analysis::Thresholds) == Obstacle::DependsOnTime)
        return result;
    const Field tied = within_totals(field, field.start());
    Sweep sweep(tied, infected, parameter, options);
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
