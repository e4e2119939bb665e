#include "core/analysis/epidemic/threshold.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "core/analysis/epidemic/invasion.h"
#include "core/analysis/equilibria/equilibria.h"
#include "core/analysis/fate/convergence.h"
#include "core/analysis/numerics/linear_algebra.h"
#include "core/model/applicability.h"
#include "core/model/tallies.h"

namespace ecophase {
namespace {

constexpr std::size_t threshold_intervals = 48;
/// Crossings are bisected to ten digits: a sample this far aside is surely on that side, and two
/// crossings ten times as near are one.
constexpr double beside_a_crossing = 1e-10;
/// The share of the range by which a sample avoids a degenerate zero.
constexpr double off_zero = 1e-6;

class Sweep {
public:
    Sweep(const Field& field, const Indices& infected, const std::string& parameter,
          const FateOptions& options)
        : field_(field),
          infected_(infected),
          parameter_(parameter),
          options_(options),
          invasion_(field.system(), infected, options) {}

    const Invasion::Growth& growth(double value) {
        const auto [known, is_new] = rates_.try_emplace(value);
        if (is_new) {
            Field field = field_.with(parameter_, value);
            known->second = invasion_.growth(field);
        }
        return known->second;
    }

    bool invades(double value) { return growth(value).rate.value_or(0) > 0; }

    [[nodiscard]] bool has_gaps() const {
        return std::ranges::any_of(rates_, [](const auto& entry) { return !entry.second.rate; });
    }

    [[nodiscard]] bool ran_out_of_steps() const {
        return std::ranges::any_of(rates_, [](const auto& e) { return e.second.out_of_steps; });
    }

    [[nodiscard]] bool takes_off(double value) const {
        Field field = field_.with(parameter_, value);
        const Matrix block = field.jacobian(healthy_start(field, infected_)).block(infected_);
        return !all_finite(block.entries()) ||
               std::ranges::any_of(eigenvalues(block), [](Complex z) { return z.real() > 0; });
    }

    /// True at the edge of a stretch in which the rate is not known: no threshold, but a gap.
    [[nodiscard]] bool borders_gap(double value) const {
        const auto above = rates_.upper_bound(value);
        return (above != rates_.end() && !above->second.rate) ||
               (above != rates_.begin() && !std::prev(above)->second.rate);
    }

    bool lasts(double value) {
        const bool may_burn_out = invades(value);
        if (may_burn_out && !growth(value).on_continuum) return true;
        std::optional<Field> lasting =
            lasting_field(field_.with(parameter_, value), infected_, options_);
        if (!lasting) return false;
        Field& field = *lasting;
        if (!applies(field.system(), Analysis::Equilibria)) return has_endemic_orbit(field);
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
            const Verdict verdict = point.verdict_without(absent);
            if (endemic(point.state) &&
                (verdict == Verdict::Stable || (may_burn_out && verdict == Verdict::Neutral)))
                return true;
        }
        return std::ranges::any_of(list.points, [&](const Equilibrium& point) {
            return endemic(point.state) && has_endemic_cycle(field, point, absent);
        });
    }

private:
    /// With no list of states to ask, it follows a mild infection and a heavy one.
    bool has_endemic_orbit(Field& field) const {
        constexpr std::size_t probe_steps = 40'000;
        const State healthy = healthy_start(field, infected_);
        const auto settles_infected = [&](const State& start) {
            const Fate fate =
                find_fate(field, start, {options_.time_scale, probe_steps, options_.cancelled});
            return fate.settled() && any_nonzero(fate.mean, infected_);
        };
        State heavy = healthy;
        for (const Epidemic& epidemic : epidemics_of(field.system())) {
            const Indices& own = epidemic.infected();
            for (const std::size_t i :
                 has(infected_, own[0]) ? epidemic.hosts().susceptible : Indices()) {
                heavy[i] /= 2;
                heavy[own[0]] += heavy[i];
            }
        }
        return (any_nonzero(field.start(), infected_) && settles_infected(field.start())) ||
               (heavy != healthy && settles_infected(heavy));
    }

    /// Follows the oscillations that grow from an unstable point.
    bool has_endemic_cycle(Field& field, const Equilibrium& point, const Indices& absent) const {
        const auto spirals_out = [](const Mode& mode) {
            return mode.eigenvalue.real() > 0 && mode.eigenvalue.imag() != 0;
        };
        if (std::ranges::none_of(point.modes, spirals_out)) return false;
        // Off the point by more than its error, and with a trace of whoever could invade.
        constexpr double push = 1.02;
        constexpr double trace = 1e-6;
        State beside = point.state;
        for (std::size_t i = 0; i < beside.size(); ++i) {
            if (!has(absent, i)) beside[i] = push * beside[i] + trace * typical_size(field, i);
        }
        // In chaos, a disease that fades slowly cannot be told from one that lasts.
        const Fate fate =
            find_fate(field, beside, {options_.time_scale, 30'000, options_.cancelled});
        return fate.settled() && !fate.aperiodic() && any_nonzero(fate.mean, infected_);
    }

    const Field& field_;
    const Indices& infected_;
    const std::string& parameter_;
    const FateOptions& options_;
    Invasion invasion_;
    std::map<double, Invasion::Growth> rates_;
};

/// Of several, the one past which the infection is gone up to an end of the range.
std::optional<double> decisive(const std::vector<Crossing>& crossings) {
    if (crossings.empty()) return std::nullopt;
    return (crossings.back().holds_above ? crossings.front() : crossings.back()).value;
}

}  // namespace

std::optional<Range> Stretches::nearest_without(Range all, double value) const {
    std::vector<Range> free;
    if (!at_low_end) free.push_back(all);
    for (const Crossing& crossing : crossings) {
        if (!crossing.holds_above) {
            free.push_back({crossing.value, all.high});
        } else if (!free.empty()) {
            free.back().high = crossing.value;
        }
    }
    if (free.empty()) return std::nullopt;
    return std::ranges::min(free, {},
                            [&](Range r) { return std::max(r.low - value, value - r.high); });
}

std::optional<double> Thresholds::invasion() const { return decisive(invades); }

std::optional<double> Thresholds::elimination() const { return decisive(lasts); }

Thresholds find_thresholds(const Field& field, const Indices& infected,
                           const std::string& parameter, Range range, const FateOptions& options) {
    Thresholds result{parameter, range};
    if (infected.empty() || !applies(field.system(), Analysis::Thresholds)) return result;
    const Field rest = without_tallies(field);
    Sweep sweep(rest, infected, parameter, options);
    std::vector<double> samples = evenly_spaced(range, threshold_intervals);
    result.knows_take_off = applies(field.system(), Analysis::PlainFlow);
    if (result.knows_take_off) {
        result.takes_off = {find_crossings([&](double v) { return sweep.takes_off(v); }, samples),
                            sweep.takes_off(range.low)};
    }
    // At zero a flow may stop altogether, and leave a continuum that no other value has.
    if (range.low == 0 && sweep.growth(0).on_continuum && !sweep.growth(samples[1]).on_continuum)
        samples[0] = off_zero * range.high;
    const double low_end = samples[0];
    result.invades = find_crossings([&](double value) { return sweep.invades(value); }, samples);

    // Samples on both sides of each of those catch a fold however close, and spare the bisection.
    for (const Crossing& crossing : result.invades) {
        for (const double side : {-beside_a_crossing, beside_a_crossing}) {
            samples.push_back(std::clamp(crossing.value * (1 + side), low_end, range.high));
        }
    }
    std::ranges::sort(samples);
    result.lasts = find_crossings([&](double value) { return sweep.lasts(value); }, samples);
    result.lasts_at_low_end = sweep.lasts(low_end);
    for (Crossing& crossing : result.lasts) {
        for (const Crossing& other : result.invades) {
            if (std::abs(crossing.value - other.value) <=
                10 * beside_a_crossing * std::abs(other.value))
                crossing.value = other.value;
        }
    }
    result.has_gaps = sweep.has_gaps();
    result.out_of_steps = sweep.ran_out_of_steps();
    for (std::vector<Crossing>* crossings : {&result.invades, &result.lasts}) {
        std::erase_if(*crossings, [&](const Crossing& c) { return sweep.borders_gap(c.value); });
    }
    return result;
}

std::optional<Stretches> find_host_loss(const Field& field, const std::vector<Epidemic>& diseases,
                                        const std::string& parameter, Range range,
                                        const FateOptions& options) {
    // Orbits near the border are slow, and the advice gives three digits.
    constexpr double resolution = 1e-4;
    const auto lost = [&](double value) -> std::optional<bool> {
        Field moved = without_tallies(field.with(parameter, value));
        const Fate fate = find_fate(moved, moved.start(), options);
        if (!fate.settled()) return std::nullopt;
        return std::ranges::any_of(diseases, [&](const Epidemic& epidemic) {
            return epidemic.hosts().complete && !any_nonzero(fate.mean, epidemic.hosts().all);
        });
    };
    Stretches found;
    std::optional<std::pair<double, bool>> last;
    std::size_t skipped = 0;
    for (const double value : evenly_spaced(range, threshold_intervals)) {
        const std::optional<bool> here = lost(value);
        // One sample may fall on a bifurcation, where no orbit settles.
        skipped = here ? 0 : skipped + 1;
        if (skipped > 1) return std::nullopt;
        if (!here) continue;
        if (!last) found.at_low_end = *here;
        if (last && last->second != *here) {
            // An orbit that does not settle is not known to spare the hosts.
            double spared = *here ? last->first : value;
            double doomed = *here ? value : last->first;
            for (int halving = 0;
                 halving < 20 && std::abs(spared - doomed) > resolution * std::abs(spared);
                 ++halving) {
                const double middle = std::midpoint(spared, doomed);
                (lost(middle).value_or(true) ? doomed : spared) = middle;
            }
            found.crossings.push_back({spared, *here});
        }
        last = {value, *here};
    }
    return found;
}

}  // namespace ecophase
