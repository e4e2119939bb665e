#include "core/analysis/fate/fate.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "core/analysis/fate/convergence.h"
#include "core/analysis/fate/lyapunov.h"
#include "core/analysis/fate/recurrence.h"
#include "core/analysis/fate/tally_totals.h"
#include "core/model/applicability.h"
#include "core/model/tallies.h"

namespace ecophase {
namespace {

class Pursuit {
public:
    Pursuit(Field& field, const State& start, const FateOptions& options, const History& history)
        : field_(field),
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
    }

    Fate run() {
        constexpr int most_stretches = 80;
        for (int round = 0; round < most_stretches && steps_ < options_.max_steps; ++round) {
            Recurrence watch(field_, fate_.state, peak_);
            if (!advance(watch) || !applies(field_.system(), Analysis::Fate)) break;
            if (repeats(watch) || rests() || wanders(watch) || explodes()) break;
            // A stretch of many turns is long enough, and a fresh one starts nearer the attractor.
            if (watch.turns() < 12) stretch_ *= 2;
            turns_ += watch.turns();
        }
        return std::move(fate_);
    }

private:
    [[nodiscard]] OrbitOptions orbit_options() const {
        return {1e-9, options_.max_steps - std::min(steps_, options_.max_steps), Method::Automatic,
                options_.cancelled};
    }

    bool advance(Recurrence& watch) {
        const OrbitEnd end = integrate(field_, fate_.state, {0, stretch_}, orbit_options(),
                                       [&](const Step& step) { return watch.observe(step); });
        if (end.reason == StopReason::Cancelled) throw Cancelled();
        steps_ += end.steps;
        underflowed_.insert(underflowed_.end(), end.underflowed.begin(), end.underflowed.end());
        fate_.time += end.time;
        fate_.state = end.state;
        watch.summarise(fate_.low, fate_.mean, fate_.high);
        for (std::size_t i = 0; i < peak_.size(); ++i) {
            peak_[i] = std::max({peak_[i], -fate_.low[i], fate_.high[i]});
        }
        if (end.reason != StopReason::Done && end.reason != StopReason::OutOfSteps) {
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
        const std::optional<Fate> fate =
            fate_if_converged(field_, fate_.state, {fate_.time, peak_, underflowed_});
        if (fate) fate_ = *fate;
        return fate.has_value();
    }

    bool repeats(const Recurrence& watch) {
        if (!watch.period()) return false;
        fate_.outcome = Outcome::Cycle;
        fate_.period = *watch.period();
        drop_the_dying(watch);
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

    /// Growth may be slower than linear. Forty stretches in a row span twelve decades of time.
    bool explodes() {
        constexpr int endless = 40;
        for (std::size_t i = 0; i < peak_.size(); ++i) {
            const double size = std::abs(fate_.state[i]);
            rises_[i] = size > 1.01 * std::exchange(last_sizes_[i], size) ? rises_[i] + 1 : 0;
            if (rises_[i] >= endless || size > 1e14 * std::max(1.0, typical_size(field_, i))) {
                diverge(StopReason::Diverged, i);
                return true;
            }
        }
        return false;
    }

    Field& field_;
    const FateOptions& options_;
    State peak_;
    State last_sizes_;
    std::vector<int> rises_;
    double stretch_;
    Fate fate_;
    Indices underflowed_;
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
    const std::optional<Equilibrium> point = converged_to(field, x, history.peak);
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
    assert(start.size() == field.size());
    if (!field.system().silenced()) return Pursuit(field, start, options, history).run();
    Field rest = without_tallies(field);
    Fate fate = Pursuit(rest, without_tallies(field.system(), start), options, history).run();
    add_tally_totals(fate, field, start, options);
    return fate;
}

}  // namespace ecophase
