#include "core/analysis/map/batch.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/analysis/fate/convergence.h"
#include "core/analysis/fate/tally_totals.h"
#include "core/analysis/map/cell_orbit.h"
#include "core/integrate/lanes.h"
#include "core/model/applicability.h"
#include "core/model/tallies.h"

namespace ecophase {
namespace {

/// A map needs the right attractor and about six digits.
constexpr double lane_tolerance = 1e-8;
/// The steps that one cell may take in the single-orbit solver.
constexpr std::size_t cell_steps = 150'000;

class BatchRun {
public:
    BatchRun(const Field& field, const MapOptions& options, std::span<MapCell> cells)
        : field_(field), options_(options) {
        const System& system = field.system();
        const std::vector<std::string> parameters = names_of(system.model().parameters);
        const LaneOrbit common{system.parameters(field.values()), field.start()};
        // Lanes would step over a pulse that a clock variable sets off.
        const bool in_lanes =
            applies(system, Analysis::Lanes) && system.pulse_program().outputs.empty();
        runs_.reserve(cells.size());
        for (MapCell& cell : cells) runs_.push_back({&cell, common});
        for (std::size_t k = 0; k < 2; ++k) {
            const std::string& name = options.axes.at(k).name;
            const auto parameter =
                static_cast<std::size_t>(std::ranges::find(parameters, name) - parameters.begin());
            const std::optional<std::size_t> variable = system.index(name);
            for (CellOrbit& run : runs_) {
                const double value = options.values_of(run.cell->number).at(k);
                if (variable) run.orbit.state[*variable] = value;
                if (parameter < parameters.size()) run.orbit.parameters[parameter] = value;
                run.orbit.stranded = !in_lanes;
            }
        }
    }

    void run_to(double end) {
        const System& system = field_.system();
        for (const double share : {0.5, 0.75, 1.0}) advance(share * end);
        for (CellOrbit& run : runs_) {
            Fate& fate = run.cell->fate;
            LaneOrbit& orbit = run.orbit;
            fate.time = end;
            run.swung = !orbit.stranded && run.keeps_swinging(system);
            if (!orbit.underflowed.empty() && !stays_down(run, end)) start_again(run);
            if (orbit.stranded) {
                finish_stranded(run, end);
                continue;
            }
            if (!orbit.underflowed.empty() ||
                (orbit.steps >= least_steps && run.comes_to_rest(system))) {
                fate.outcome = Outcome::Equilibrium;
            } else if (run.swung) {
                fate.outcome = outcome_now(run, end);
            }
            fate.state = std::move(orbit.state);
        }
    }

    void run_until_sure() {
        constexpr int rounds = 9;
        for (int round = 0; round < rounds; ++round) {
            advance(std::ldexp(field_.system().model().end_time, round));
            for (CellOrbit& run : runs_) {
                if (run.done) continue;
                throw_if_cancelled(options_.cancelled);
                constexpr std::size_t most_lane_steps = 20'000;
                const bool hand_over = run.orbit.stranded || round == rounds - 1 ||
                                       run.orbit.steps > most_lane_steps ||
                                       (round > 0 && run.keeps_swinging(field_.system()));
                if (std::optional<Fate> fate = fate_of(run, hand_over)) {
                    run.cell->fate = std::move(*fate);
                    run.done = true;
                }
            }
        }
    }

private:
    /// A run of fewer steps is too short for stillness to mean anything.
    static constexpr std::size_t least_steps = 20;

    [[nodiscard]] std::optional<Fate> fate_of(const CellOrbit& run, bool hand_over) const {
        Field field = field_of_cell(field_, options_, run.cell->number);
        const LaneOrbit& orbit = run.orbit;
        const FateOptions options{field.system().model().end_time, cell_steps, options_.cancelled};
        const History history{orbit.time, orbit.peak, orbit.underflowed};
        std::optional<Fate> fate = hand_over ? find_fate(field, orbit.state, options, history)
                                             : fate_if_converged(field, orbit.state, history);
        if (!fate) return fate;
        // Lanes lose how far a population has underflowed, and so when it comes back.
        const bool comes_back =
            hand_over ? any_nonzero(fate->high, orbit.underflowed) : !fate->settled();
        if (comes_back) return find_fate(field, field.start(), options);
        if (!hand_over && field.system().silenced()) {
            add_tally_totals(*fate, field, orbit.state, options);
        }
        return fate;
    }

    /// True if the orbit rests where nothing that has underflowed could grow.
    [[nodiscard]] bool stays_down(const CellOrbit& run, double end) const {
        Field field = field_of_cell(field_, options_, run.cell->number);
        const LaneOrbit& orbit = run.orbit;
        const auto fate =
            fate_if_converged(field, orbit.state, {end, orbit.peak, orbit.underflowed});
        return fate && fate->settled();
    }

    /// Leaves the whole run to the single-orbit solver, which follows a population to any depth.
    void start_again(CellOrbit& run) const {
        LaneOrbit& orbit = run.orbit;
        orbit.state = field_of_cell(field_, options_, run.cell->number).start();
        orbit.time = 0;
        orbit.underflowed.clear();
        orbit.stranded = true;
    }

    void advance(double until) {
        std::vector<LaneOrbit*> orbits;
        for (CellOrbit& run : runs_) {
            if (run.done || run.orbit.stranded) continue;
            std::swap(run.earlier_low, run.orbit.low);
            std::swap(run.earlier_high, run.orbit.high);
            orbits.push_back(&run.orbit);
        }
        run_in_lanes(field_.system(), orbits, until, lane_tolerance, options_.cancelled);
    }

    /// Only what the orbit is doing already counts, not what it will settle to later.
    [[nodiscard]] Outcome outcome_now(const CellOrbit& run, double end) const {
        Field field = field_of_cell(field_, options_, run.cell->number);
        const LaneOrbit& orbit = run.orbit;
        const History history{end, orbit.peak, orbit.underflowed};
        if (const auto fate = fate_if_converged(field, orbit.state, history)) return fate->outcome;
        if (!run.swung) return Outcome::Unsettled;
        const Outcome later =
            find_fate(field, orbit.state, {end / 2, cell_steps, options_.cancelled}, history)
                .outcome;
        return later == Outcome::Cycle || later == Outcome::Irregular ? later : Outcome::Unsettled;
    }

    void finish_stranded(CellOrbit& run, double end) const {
        Field field = field_of_cell(field_, options_, run.cell->number);
        LaneOrbit& orbit = run.orbit;
        Fate& fate = run.cell->fate;
        orbit.peak.resize(orbit.state.size());
        const auto follow = [&](Field& followed, const State& start) {
            OrbitEnd result =
                integrate(followed, start, {orbit.time, end},
                          {.cancelled = options_.cancelled, .rare_share = fatal_share},
                          [&](const Step& step) {
                              for (std::size_t i = 0; i < orbit.peak.size(); ++i)
                                  orbit.peak[i] = std::max(orbit.peak[i], std::abs(step.from.x[i]));
                              return true;
                          });
            throw_if_cancelled(options_.cancelled);
            return result;
        };
        OrbitEnd stop = follow(field, orbit.state);
        if (stop.culprit && field.system().is_tally(*stop.culprit)) {
            Field rest = without_tallies(field);
            stop = follow(rest, without_tallies(field.system(), orbit.state));
            for (const std::size_t i : field.system().tallies()) stop.state[i] = NAN;
        }
        fate.state = orbit.state = stop.state;
        fate.stop = stop.reason;
        fate.culprit = stop.culprit;
        fate.time = stop.time;
        orbit.underflowed.insert(orbit.underflowed.end(), stop.underflowed.begin(),
                                 stop.underflowed.end());
        if (stop.reason == StopReason::Done) {
            if (applies(field.system(), Analysis::Fate)) fate.outcome = outcome_now(run, end);
        } else if (stop.reason != StopReason::OutOfSteps) {
            fate.outcome = Outcome::Diverged;
        }
    }

    const Field& field_;
    const MapOptions& options_;
    std::vector<CellOrbit> runs_;
};

}  // namespace

void judge_cells(const Field& field, const MapOptions& options, std::span<MapCell> cells) {
    BatchRun run(field, options, cells);
    options.end_time ? run.run_to(*options.end_time) : run.run_until_sure();
}

}  // namespace ecophase
