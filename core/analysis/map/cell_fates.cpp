#include "core/analysis/map/cell_fates.h"

#include <utility>

#include "core/analysis/fate/lane_journey.h"
#include "core/analysis/fate/pursuit.h"
#include "core/analysis/fate/tally_totals.h"
#include "core/model/applicability.h"
#include "core/model/switches.h"
#include "core/model/tallies.h"

namespace ecophase {
namespace {

/// The steps that one cell may take in a lane, and again in the single-orbit solver.
constexpr std::size_t cell_steps = 150'000;

class CellPursuit final : public LaneJourney {
public:
    CellPursuit(Field field, const State& start, const CellStart& cell, const FateOptions& options)
        : cell_(cell),
          options_(options),
          start_(start),
          pursuit_(std::move(field), start, options, cell.history, Pursuit::Pace::Quick) {
        set_out(pursuit_, pursuit_.field());
    }

private:
    void finish() override {
        Fate& fate = pursuit_.fate();
        const bool wanders =
            fate.stop == StopReason::OutOfSteps && pursuit_.turns() > Recurrence::most_turns;
        const bool decided =
            fate.outcome == Outcome::Equilibrium ||
            (orbit().underflowed.empty() && (fate.outcome != Outcome::Unsettled || wanders));
        cell_.cell->fate = decided ? std::move(fate) : hand_over();
    }

    Fate hand_over() {
        Field& field = pursuit_.field();
        const LaneOrbit& lane = orbit();
        // Lanes lose how far a population has underflowed, and so when it comes back.
        if (!pursuit_.fate().culprit) {
            const double time = pursuit_.fate().time + (lane.stranded ? lane.time : 0);
            Fate fate = find_fate(field, lane.state, options_, {time, lane.peak, lane.underflowed});
            if (!any_nonzero(fate.high, lane.underflowed)) return fate;
        }
        return find_fate(field, start_, options_, cell_.history);
    }

    const CellStart& cell_;
    const FateOptions& options_;
    State start_;
    Pursuit pursuit_;
};

class CellTallies final : public LaneJourney {
public:
    CellTallies(Field field, Fate& fate, const FateOptions& options)
        : field_(std::move(field)),
          fate_(fate),
          counted_(fate),
          options_(options),
          journey_(count_tallies(counted_, field_, field_.start(), options)) {
        set_out(*journey_, field_);
    }

private:
    void finish() override {
        if (orbit().stranded || any_nonzero(fate_.high, orbit().underflowed))
            return add_tally_totals(fate_, field_, field_.start(), options_);
        fate_.state = counted_.state;
    }

    Field field_;
    Fate& fate_;
    Fate counted_;
    const FateOptions& options_;
    std::unique_ptr<Journey> journey_;
};

}  // namespace

void pursue_cells(const Field& field, const MapOptions& options, std::span<const CellStart> starts,
                  double time_scale) {
    if (starts.empty()) return;
    const Field rest = without_tallies(field);
    // Chaos takes hundreds of laps to show, and a second orbit beside the first.
    const std::size_t steps =
        applies(rest.system(), Analysis::PlainFlow) ? cell_steps : 4 * cell_steps;
    const FateOptions limits{time_scale, steps, options.cancelled};
    const bool in_lanes = !rest.system().depends_on_time() && fits_lanes(rest.system()) &&
                          !has_switches(rest.system());
    const auto board = [&]() -> std::unique_ptr<Rider> {
        while (!starts.empty()) {
            const CellStart& next = starts.front();
            starts = starts.subspan(1);
            Field cell = field_of_cell(rest, options, next.cell->number);
            const State start =
                without_tallies(field.system(), next.state.empty() ? cell.start() : next.state);
            if (in_lanes && next.history.underflowed.empty())
                return std::make_unique<CellPursuit>(std::move(cell), start, next, limits);
            next.cell->fate = find_fate(cell, start, limits, next.history);
        }
        return nullptr;
    };
    run_riders(rest.system(), board, options.cancelled);
}

void count_cell_tallies(const Field& field, const MapOptions& options, std::span<MapCell> cells) {
    const System& system = field.system();
    const FateOptions limits{system.model().end_time, cell_steps, options.cancelled};
    const bool in_lanes = !system.depends_on_time() && fits_lanes(system);
    const auto board = [&]() -> std::unique_ptr<Rider> {
        while (!cells.empty()) {
            MapCell& next = cells.front();
            cells = cells.subspan(1);
            Field cell = field_of_cell(field, options, next.number);
            if (in_lanes) return std::make_unique<CellTallies>(std::move(cell), next.fate, limits);
            add_tally_totals(next.fate, cell, cell.start(), limits);
        }
        return nullptr;
    };
    run_riders(system, board, options.cancelled);
}

}  // namespace ecophase
