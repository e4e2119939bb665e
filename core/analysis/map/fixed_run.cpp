#include "core/analysis/map/fixed_run.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "core/analysis/fate/capture.h"
#include "core/analysis/map/cell_fates.h"
#include "core/analysis/map/cell_orbit.h"
#include "core/integrate/time_switches.h"
#include "core/model/applicability.h"
#include "core/model/forcing.h"
#include "core/model/tallies.h"

namespace ecophase {
namespace {

/// A map needs about six digits.
constexpr double lane_tolerance = 1e-8;
/// A run of fewer steps is too short for stillness to mean anything.
constexpr std::size_t least_telling_steps = 20;
/// A state at rest says nothing of the forcing's time scale, so steps must sample it.
constexpr double fewest_forced_lane_steps = 100;

class FixedRun {
public:
    FixedRun(double end, const Field& field, const MapOptions& options)
        : end_(end),
          field_(field),
          system_(field.system()),
          options_(options),
          has_fate_(applies(system_, Analysis::PlainFlow)) {
        const std::vector<std::string> parameters = names_of(system_.model().parameters);
        std::set<std::string> switching;
        for (const Expression& formula : switches_in_time(system_))
            switching.merge(symbols(formula));
        for (std::size_t k = 0; k < 2; ++k) {
            const std::string& name = options.axes.at(k).name;
            axes_.at(k) = {
                system_.index(name),
                static_cast<std::size_t>(std::ranges::find(parameters, name) - parameters.begin()),
                switching.contains(name)};
        }
    }

    void run(std::span<MapCell> cells) {
        const auto board = [&]() -> std::unique_ptr<Rider> {
            if (cells.empty()) return nullptr;
            MapCell& cell = cells.front();
            cells = cells.subspan(1);
            return std::make_unique<CellRider>(*this, cell);
        };
        run_riders(system_, board, options_.cancelled);
        judge_the_swinging();
    }

private:
    /// The run is made in three stints, so that its last two quarters can be compared.
    class CellRider final : public Rider {
    public:
        CellRider(FixedRun& map, MapCell& cell)
            : map_(map), run_(map.orbit_of(cell)), stint_(map.stint_of(run_)) {}

        const Stint* next() override {
            constexpr std::array shares{0.5, 0.75, 1.0};
            run_.orbit.stranded = run_.orbit.stranded || run_.orbit.time < stint_.until;
            if (run_.orbit.stranded || done_ == shares.size()) {
                map_.judge(run_);
                return nullptr;
            }
            std::swap(run_.earlier_low, run_.orbit.low);
            std::swap(run_.earlier_high, run_.orbit.high);
            stint_.until = shares.at(done_++) * map_.end_;
            return &stint_;
        }

    private:
        FixedRun& map_;
        CellOrbit run_;
        Stint stint_;
        std::size_t done_ = 0;
    };

    struct Axis {
        std::optional<std::size_t> variable;
        std::size_t parameter = 0;
        /// It moves the jumps in time.
        bool switches = false;
    };

    [[nodiscard]] Field field_of(const CellOrbit& run) const {
        return field_of_cell(field_, options_, run.cell->number);
    }

    [[nodiscard]] CellOrbit orbit_of(MapCell& cell) const {
        CellOrbit run{&cell, {field_.parameters(), field_.start()}};
        for (std::size_t k = 0; k < 2; ++k) {
            const Axis& axis = axes_.at(k);
            (axis.variable ? run.orbit.state[*axis.variable]
                           : run.orbit.parameters.at(axis.parameter)) =
                options_.values_of(cell.number).at(k);
        }
        run.orbit.stranded = !in_lanes_;
        return run;
    }

    Stint stint_of(CellOrbit& run) {
        constexpr std::size_t most_jumps = 20'000;
        Stint stint{&run.orbit, 0, lane_tolerance};
        stint.longest_step = end_ / fewest_forced_lane_steps;
        if (!in_lanes_ || system_.switch_program().outputs.empty()) return stint;
        std::array<double, 2> key = options_.values_of(run.cell->number);
        for (std::size_t k = 0; k < 2; ++k) key.at(k) = axes_.at(k).switches ? key.at(k) : 0;
        const auto [found, is_new] = jumps_.try_emplace(key);
        if (is_new) found->second = TimeSwitches(field_of(run)).all_jumps({0, end_}, most_jumps);
        stint.jumps = found->second;
        run.orbit.stranded = stint.jumps.size() >= most_jumps;
        return stint;
    }

    void judge(CellOrbit& run) {
        Fate& fate = run.cell->fate;
        LaneOrbit& orbit = run.orbit;
        fate.time = end_;
        run.swung = has_fate_ && !orbit.stranded && run.keeps_swinging(system_);
        if (!orbit.underflowed.empty() && !stays_down(run)) start_again(run);
        if (orbit.stranded) return finish_stranded(run);
        if (!orbit.underflowed.empty() ||
            (has_fate_ && run.comes_to_rest(system_) &&
             (orbit.steps >= least_telling_steps || stays_down(run)))) {
            fate.outcome = Outcome::Equilibrium;
        } else if (run.swung) {
            judge_now(run);
        }
        fate.state = std::move(orbit.state);
    }

    [[nodiscard]] std::optional<Fate> rest_of(const CellOrbit& run) const {
        Field field = field_of(run);
        return fate_if_converged_quickly(field, run.orbit.state,
                                         {end_, run.orbit.peak, run.orbit.underflowed});
    }

    /// True if the orbit rests where nothing that has underflowed could grow.
    [[nodiscard]] bool stays_down(const CellOrbit& run) const {
        return has_fate_ && rest_of(run).value_or(Fate()).settled();
    }

    /// Leaves the whole run to the single-orbit solver, which follows a population to any depth.
    void start_again(CellOrbit& run) const {
        LaneOrbit& orbit = run.orbit;
        orbit.state = field_of(run).start();
        orbit.time = 0;
        orbit.underflowed.clear();
        orbit.stranded = true;
    }

    void judge_now(const CellOrbit& run) {
        if (const std::optional<Fate> fate = rest_of(run)) {
            run.cell->fate.outcome = fate->outcome;
        } else if (run.swung) {
            swinging_.push_back(
                {run.cell, run.orbit.state, {end_, run.orbit.peak, run.orbit.underflowed}});
        }
    }

    /// Only what an orbit is doing already counts, not a rest that it will come to later.
    void judge_the_swinging() {
        std::vector<MapCell> later(swinging_.size());
        std::vector<Fate*> fates;
        for (std::size_t k = 0; k < later.size(); ++k) {
            later[k].number = swinging_[k].cell->number;
            fates.push_back(&std::exchange(swinging_[k].cell, &later[k])->fate);
        }
        pursue_cells(field_, options_, swinging_, end_ / 2);
        for (std::size_t k = 0; k < later.size(); ++k) {
            const Outcome outcome = later[k].fate.outcome;
            if (outcome == Outcome::Cycle || outcome == Outcome::Irregular)
                fates[k]->outcome = outcome;
        }
    }

    void finish_stranded(CellOrbit& run) {
        Field field = field_of(run);
        LaneOrbit& orbit = run.orbit;
        Fate& fate = run.cell->fate;
        orbit.peak.resize(orbit.state.size());
        const auto follow = [&](Field& followed, const State& start) {
            OrbitEnd result =
                integrate(followed, start, {orbit.time, end_},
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
            if (has_fate_) judge_now(run);
        } else if (stop.reason != StopReason::OutOfSteps) {
            fate.outcome = Outcome::Diverged;
        }
    }

    double end_;
    const Field& field_;
    const System& system_;
    const MapOptions& options_;
    bool has_fate_;
    bool in_lanes_ = fits_lanes(system_);
    std::array<Axis, 2> axes_;
    /// By the values of the axes that move them.
    std::map<std::array<double, 2>, std::vector<double>> jumps_;
    std::vector<CellStart> swinging_;
};

}  // namespace

void run_cells_to(double end, const Field& field, const MapOptions& options,
                  std::span<MapCell> cells) {
    FixedRun(end, field, options).run(cells);
}

}  // namespace ecophase
