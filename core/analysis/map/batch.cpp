#include "core/analysis/map/batch.h"

#include <algorithm>
#include <cmath>

#include "core/analysis/fate/convergence.h"
#include "core/integrate/lanes.h"
#include "core/model/applicability.h"

namespace ecophase {
namespace {

constexpr double lane_tolerance = 1e-8;

/// A cell's orbit, with its extremes in the stretch before the last.
struct Passage {
    MapCell* cell = nullptr;
    LaneOrbit orbit;
    State earlier_low;
    State earlier_high;
    bool done = false;

    [[nodiscard]] double swing(std::size_t i) const { return orbit.high[i] - orbit.low[i]; }
    [[nodiscard]] double earlier_swing(std::size_t i) const {
        return earlier_high[i] - earlier_low[i];
    }
    [[nodiscard]] double size(std::size_t i) const {
        return std::max(std::abs(orbit.low[i]), std::abs(orbit.high[i]));
    }

    /// Each variable has all but stopped, or is all but gone and still falling.
    [[nodiscard]] bool comes_to_rest() const {
        for (std::size_t i = 0; i < orbit.state.size(); ++i) {
            const bool stopped = swing(i) <= 1e-6 * size(i) ||
                                 (swing(i) <= 0.01 * size(i) && swing(i) < 0.5 * earlier_swing(i));
            const bool going = size(i) < 1e-4 * orbit.peak[i] &&
                               size(i) < 0.5 * std::max(-earlier_low[i], earlier_high[i]) &&
                               (orbit.low[i] <= 0 || orbit.state[i] < 0.5 * orbit.high[i] ||
                                orbit.high[i] < 1e-100);
            if (!stopped && !going) return false;
        }
        return true;
    }

    /// Some variable goes over the same ground as in the stretch before, and the swings are not all
    /// shrinking, as they are on a spiral.
    [[nodiscard]] bool keeps_swinging() const {
        bool repeats = false;
        bool all_shrink = true;
        for (std::size_t i = 0; i < orbit.state.size(); ++i) {
            if (swing(i) <= 1e-3 * orbit.peak[i]) continue;
            const double shared =
                std::min(orbit.high[i], earlier_high[i]) - std::max(orbit.low[i], earlier_low[i]);
            repeats = repeats || shared > 0.9 * std::max(swing(i), earlier_swing(i));
            all_shrink = all_shrink && swing(i) < 0.99 * earlier_swing(i);
        }
        return repeats && !all_shrink;
    }
};

class BatchRun {
public:
    BatchRun(const Field& field, const MapOptions& options, std::span<MapCell> cells)
        : field_(field), options_(options) {
        const System& system = field.system();
        const std::vector<std::string> parameters = names_of(system.model().parameters);
        const LaneOrbit common{system.parameters(field.values()), field.start()};
        passages_.reserve(cells.size());
        for (MapCell& cell : cells) passages_.push_back({&cell, common});
        for (std::size_t k = 0; k < 2; ++k) {
            const std::string& name = options.axes.at(k).name;
            const auto parameter =
                static_cast<std::size_t>(std::ranges::find(parameters, name) - parameters.begin());
            const std::optional<std::size_t> variable = system.index(name);
            for (Passage& passage : passages_) {
                const double value = options.values_of(passage.cell->number).at(k);
                if (variable) passage.orbit.state[*variable] = value;
                if (parameter < parameters.size()) passage.orbit.parameters[parameter] = value;
                passage.orbit.stranded = !applies(system, Analysis::Lanes);
            }
        }
    }

    void run_to(double end) {
        for (const double share : {0.5, 0.75, 1.0}) advance(share * end);
        for (Passage& passage : passages_) {
            Fate& fate = passage.cell->fate;
            fate.time = end;
            if (passage.orbit.stranded) {
                finish_stranded(passage, end);
                continue;
            }
            if (passage.orbit.steps >= least_steps && passage.comes_to_rest() &&
                passage.orbit.underflowed.empty()) {
                fate.outcome = Outcome::Equilibrium;
            } else if (!passage.orbit.underflowed.empty() || passage.keeps_swinging()) {
                fate.outcome = outcome_now(passage, end);
            }
            fate.state = std::move(passage.orbit.state);
        }
    }

    void run_until_sure() {
        constexpr int rounds = 9;
        const double first = field_.system().model().end_time;
        for (int round = 0; round < rounds; ++round) {
            advance(std::ldexp(first, round));
            for (Passage& passage : passages_) {
                if (passage.done) continue;
                throw_if_cancelled(options_.cancelled);
                Field field = field_of_cell(field_, options_, passage.cell->number);
                const LaneOrbit& orbit = passage.orbit;
                const bool hand_over = orbit.stranded || round == rounds - 1 ||
                                       orbit.steps > 20'000 ||
                                       (round > 0 && passage.keeps_swinging());
                const History history{orbit.time, orbit.peak, orbit.underflowed};
                const auto fate = hand_over
                                      ? find_fate(field, orbit.state,
                                                  {first, 150'000, options_.cancelled}, history)
                                      : fate_if_converged(field, orbit.state, history);
                if (!fate) continue;
                passage.cell->fate = *fate;
                passage.done = true;
            }
        }
    }

private:
    /// A run of fewer steps is too short for stillness to mean anything.
    static constexpr std::size_t least_steps = 20;

    void advance(double until) {
        std::vector<LaneOrbit*> orbits;
        for (Passage& passage : passages_) {
            if (passage.done || passage.orbit.stranded) continue;
            std::swap(passage.earlier_low, passage.orbit.low);
            std::swap(passage.earlier_high, passage.orbit.high);
            orbits.push_back(&passage.orbit);
        }
        run_in_lanes(field_.system(), orbits, until, lane_tolerance, options_.cancelled);
    }

    /// Only what the orbit is doing already counts, not what it will settle to later.
    [[nodiscard]] Outcome outcome_now(const Passage& passage, double end) const {
        Field field = field_of_cell(field_, options_, passage.cell->number);
        const LaneOrbit& orbit = passage.orbit;
        const History history{end, orbit.peak, orbit.underflowed};
        if (const auto fate = fate_if_converged(field, orbit.state, history)) return fate->outcome;
        if (orbit.stranded || !passage.keeps_swinging()) return Outcome::Unsettled;
        const Outcome later =
            find_fate(field, orbit.state, {end / 2, 150'000, options_.cancelled}, history).outcome;
        return later == Outcome::Cycle || later == Outcome::Irregular ? later : Outcome::Unsettled;
    }

    void finish_stranded(Passage& passage, double end) const {
        Field field = field_of_cell(field_, options_, passage.cell->number);
        LaneOrbit& orbit = passage.orbit;
        Fate& fate = passage.cell->fate;
        orbit.peak.resize(orbit.state.size());
        const OrbitEnd stop =
            integrate(field, orbit.state, {orbit.time, end}, {.cancelled = options_.cancelled});
        throw_if_cancelled(options_.cancelled);
        fate.state = orbit.state = stop.state;
        fate.time = stop.time;
        orbit.underflowed.insert(orbit.underflowed.end(), stop.underflowed.begin(),
                                 stop.underflowed.end());
        if (stop.reason == StopReason::Done) {
            if (applies(field.system(), Analysis::Fate)) fate.outcome = outcome_now(passage, end);
        } else if (stop.reason != StopReason::OutOfSteps) {
            fate.outcome = Outcome::Diverged;
            fate.stop = stop.reason;
        }
    }

    const Field& field_;
    const MapOptions& options_;
    std::vector<Passage> passages_;
};

}  // namespace

void judge_cells(const Field& field, const MapOptions& options, std::span<MapCell> cells) {
    BatchRun run(field, options, cells);
    options.end_time ? run.run_to(*options.end_time) : run.run_until_sure();
}

}  // namespace ecophase
