#include "core/analysis/fate/fate.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <set>
#include <utility>
#include <vector>

#include "core/analysis/fate/closed_orbit.h"
#include "core/analysis/fate/convergence.h"
#include "core/analysis/fate/lyapunov.h"
#include "core/analysis/fate/recurrence.h"
#include "core/analysis/fate/tally_totals.h"
#include "core/analysis/fate/troughs.h"
#include "core/analysis/numerics/linear_algebra.h"
#include "core/model/applicability.h"
#include "core/model/tallies.h"

namespace ecophase {
namespace {

/// The solver's tolerance. A fate needs the right attractor, and Newton's method or `close_orbit`
/// then gives its digits.
constexpr double pursuit_tolerance = 1e-9;
constexpr std::size_t many_turns = 12;

class Pursuit {
public:
    Pursuit(Field field, const State& start, const FateOptions& options, const History& history)
        : field_(std::move(field)),
          options_(options),
          peak_(start),
          last_sizes_(start.size()),
          rises_(start.size()),
          stretch_(options.time_scale),
          underflowed_(history.underflowed) {
        fate_.time = history.time;
        fate_.state = fate_.low = fate_.mean = fate_.high = start;
        for (double& value : peak_) value = std::abs(value);
        for (std::size_t i = 0; i < history.peak.size(); ++i)
            peak_[i] = std::max(peak_[i], history.peak[i]);
        // How far these fell is not known, only that they are rare and not absent.
        for (const std::size_t i : std::set(underflowed_.begin(), underflowed_.end())) {
            if (start[i] == 0 && field_.system().non_negative())
                depths_.push_back({i, std::log(smallest_value) - 1});
        }
    }

    Fate run() {
        constexpr int most_stretches = 80;
        if (!applies(field_.system(), Analysis::Fate)) {
            Recurrence watch(field_, fate_.state, peak_);
            advance(watch);
            return std::move(fate_);
        }
        for (int round = 0; round < most_stretches; ++round) {
            allow_for_emptied_groups();
            Recurrence watch(field_, fate_.state, peak_, 1);
            const std::vector<Depth> earlier = depths_;
            if (!advance(watch)) break;
            const bool returning = lift_the_returning(watch, earlier);
            if ((!returning && (repeats(watch) || wanders(watch))) || rests()) break;
            // A stretch of many turns is long enough, and a fresh one starts nearer the attractor.
            const bool doubles = watch.turns() < many_turns && !watch.period();
            if (explodes(doubles)) break;
            if (doubles) stretch_ *= 2;
            turns_ += watch.turns();
        }
        if (fate_.settled()) fate_.trough = trough_among(field_, dips_, fate_);
        return std::move(fate_);
    }

private:
    [[nodiscard]] OrbitOptions orbit_options() const {
        return {.tolerance = pursuit_tolerance,
                .max_steps = options_.max_steps - std::min(steps_, options_.max_steps),
                .cancelled = options_.cancelled,
                .depths = depths_,
                .earlier_peak = peak_,
                .rare_share = fatal_share};
    }

    /// A group that has died out on the way is treated as one that was empty from the start.
    void allow_for_emptied_groups() {
        if (!underflowed_.empty() && !all_finite(field_.rates(fate_.state)))
            field_ = field_.started_at(fate_.state);
    }

    bool advance(Recurrence& watch) {
        const OrbitEnd end = integrate(field_, fate_.state, {0, stretch_}, orbit_options(),
                                       [&](const Step& step) { return watch.observe(step); });
        if (end.reason == StopReason::Cancelled) throw Cancelled();
        steps_ += end.steps;
        underflowed_.insert(underflowed_.end(), end.underflowed.begin(), end.underflowed.end());
        depths_ = end.depths;
        for (Dip dip : end.dips) {
            dip.time += fate_.time;
            dips_.push_back(dip);
        }
        fate_.time += end.time;
        fate_.state = end.state;
        watch.summarise(fate_.low, fate_.mean, fate_.high);
        for (std::size_t i = 0; i < peak_.size(); ++i) {
            peak_[i] = std::max({peak_[i], -fate_.low[i], fate_.high[i]});
        }
        if (end.reason == StopReason::OutOfSteps) {
            fate_.stop = end.reason;
        } else if (end.reason != StopReason::Done) {
            diverge(end.reason, end.culprit);
        }
        return end.reason == StopReason::Done;
    }

    void diverge(StopReason reason, std::optional<std::size_t> culprit) {
        fate_.outcome = Outcome::Diverged;
        fate_.stop = reason;
        fate_.culprit = culprit;
    }

    bool rests() {
        if (std::ranges::any_of(depths_, [](const Depth& depth) { return depth.growth > 0; }))
            return false;
        const std::optional<Fate> fate =
            fate_if_converged(field_, fate_.state, {fate_.time, peak_, underflowed_});
        if (!fate) return false;
        const bool on_its_way =
            fate->culprit && std::ranges::count(depths_, *fate->culprit, &Depth::variable) > 0;
        if (!on_its_way) fate_ = *fate;
        return !on_its_way;
    }

    /// A population too rare to read is not dying if it has gained on a cycle or in chaos. It is
    /// lifted into sight, since the others would only go on as they are until it got there.
    bool lift_the_returning(const Recurrence& watch, const std::vector<Depth>& earlier) {
        if (!watch.period() && watch.turns() < many_turns) return false;
        const Indices dying = watch.dying();
        const auto gains = [&](const Depth& depth) {
            const auto before = std::ranges::find(earlier, depth.variable, &Depth::variable);
            return has(dying, depth.variable) && before != earlier.end() &&
                   depth.log_value > before->log_value;
        };
        double highest = -infinity;
        for (const Depth& depth : depths_) {
            if (gains(depth)) highest = std::max(highest, depth.log_value);
        }
        if (highest == -infinity) return false;
        for (Depth& depth : depths_) {
            if (gains(depth) && watch.period())
                depth.log_value += std::log(smallest_value) - highest;
        }
        return true;
    }

    bool repeats(const Recurrence& watch) {
        const std::optional<double> period = watch.period();
        if (!period) return false;
        State x = fate_.state;
        OrbitOptions options = orbit_options();
        for (const std::size_t i : watch.dying()) {
            x[i] = 0;
            std::erase_if(options.depths, [&](const Depth& depth) { return depth.variable == i; });
        }
        Closure closure = close_orbit(field_, x, *period, std::move(options));
        steps_ += closure.steps;
        if (!closure.cycle) return false;
        closure.cycle->time = fate_.time;
        fate_ = std::move(*closure.cycle);
        return true;
    }

    void drop_the_dying(const Recurrence& watch) {
        for (const std::size_t i : watch.dying()) {
            fate_.state[i] = fate_.low[i] = fate_.mean[i] = fate_.high[i] = 0;
        }
    }

    bool wanders(const Recurrence& watch) {
        if (turns_ < next_chaos_test_ || watch.turns() == 0) return false;
        next_chaos_test_ *= 4;
        const double duration = 150 * watch.elapsed() / static_cast<double>(watch.turns());
        const Divergence divergence =
            measure_divergence(field_, fate_.state, duration, orbit_options());
        steps_ += divergence.steps;
        if (!divergence.chaotic) return false;
        fate_.outcome = Outcome::Irregular;
        fate_.lyapunov = divergence.exponent;
        drop_the_dying(watch);
        return true;
    }

    /// Growth may be slower than linear. Forty doubled stretches span twelve decades of time.
    bool explodes(bool doubles) {
        constexpr int endless = 40;
        // Beyond any count of anything in any unit, yet a sixth power of it is still a number.
        constexpr double boundless = 1e50;
        for (std::size_t i = 0; i < peak_.size(); ++i) {
            const double size = std::abs(fate_.state[i]);
            const bool rose = size > 1.01 * std::exchange(last_sizes_[i], size);
            rises_[i] = rose && doubles ? rises_[i] + 1 : 0;
            if (rises_[i] >= endless ||
                size > boundless * std::max(1.0, std::abs(field_.start_of(i)))) {
                diverge(StopReason::Diverged, i);
                return true;
            }
        }
        return false;
    }

    Field field_;
    const FateOptions& options_;
    State peak_;
    State last_sizes_;
    std::vector<int> rises_;
    double stretch_;
    Fate fate_;
    Indices underflowed_;
    std::vector<Depth> depths_;
    std::vector<Dip> dips_;
    std::size_t steps_ = 0;
    std::size_t turns_ = 0;
    std::size_t next_chaos_test_ = 100;
};

}  // namespace

std::string_view name_of(Outcome outcome) {
    switch (outcome) {
    case Outcome::Equilibrium: return "equilibrium";
    case Outcome::Cycle: return "cycle";
    case Outcome::Irregular: return "irregular";
    case Outcome::Diverged: return "diverged";
    case Outcome::Unsettled: break;
    }
    return "unsettled";
}

std::optional<Fate> fate_if_converged(Field& field, const State& x, const History& history) {
    if (field.system().silenced()) {
        Field rest = without_tallies(field);
        return fate_if_converged(rest, without_tallies(field.system(), x), history);
    }
    const std::optional<Equilibrium> point =
        converged_to(field, x, history.peak.empty() ? State(x.size()) : history.peak);
    if (!point) return std::nullopt;
    // A population that fell out of the range of numbers would have come back here.
    for (const std::size_t i : history.underflowed) {
        if (point->smooth && point->state[i] == 0 && point->growth_of({i}) > 0) {
            return Fate{
                .state = x, .low = x, .mean = x, .high = x, .time = history.time, .culprit = i};
        }
    }
    const State& end = point->state;
    return Fate{.outcome = Outcome::Equilibrium,
                .state = end,
                .low = end,
                .mean = end,
                .high = end,
                .time = history.time};
}

Fate find_fate(Field& field, const State& start, const FateOptions& options,
               const History& history) {
    assert(start.size() == field.size() && options.time_scale > 0);
    if (!field.system().silenced()) return Pursuit(field, start, options, history).run();
    Fate fate =
        Pursuit(without_tallies(field), without_tallies(field.system(), start), options, history)
            .run();
    add_tally_totals(fate, field, start, options);
    return fate;
}

}  // namespace ecophase
