#include <algorithm>
#include <cmath>
#include <iterator>

#include <utility>
#include <vector>
#include "core/analysis/continuation/corrector.h"
#include "core/analysis/continuation/cycle_tracer.h"
#include "core/analysis/numerics/scan.h"
#include "core/model/tallies.h"

namespace ecophase {
namespace {

/// A branch whose cycles shrink ends at a Hopf point within this distance, in the family's units.
constexpr double hopf_end_length = 0.1;
/// The budget of an orbit that looks for a cycle.
constexpr std::size_t probe_steps = 60'000;
/// An orbit leaves a cycle with a multiplier of this size quickly enough to show where it goes.
constexpr double repelling_multiplier = 1.2;
/// It starts this share of the way from that cycle to its peaks.
constexpr double probe_push_share = 0.01;

/// True if a stretch of some curve that is not unstable spans the value.
template <typename Points>
bool stable_at(const Points& points, double value) {
    return std::ranges::adjacent_find(points, [&](const auto& a, const auto& b) {
               return (a.value - value) * (b.value - value) <= 0 &&
                      (a.verdict != Verdict::Unstable || b.verdict != Verdict::Unstable);
           }) != points.end();
}

class CycleSurvey {
public:
    CycleSurvey(Diagram& diagram, const Field& field, const Cancellation& cancelled)
        : diagram_(diagram),
          family_(field, diagram.parameter, diagram.range),
          cancelled_(cancelled) {
        std::ranges::copy_if(diagram.points, std::back_inserter(open_),
                             [](const SpecialPoint& p) { return p.kind == Bifurcation::Hopf; });
    }

    void run() {
        while (!open_.empty()) {
            const SpecialPoint hopf = open_.front();
            open_.erase(open_.begin());
            keep(cycles_from(family_, hopf, cancelled_, diagram_.cycles));
        }
        const std::vector<CycleBranch> born = diagram_.cycles;
        for (const CycleBranch& branch : born) probe_past_stable_part(branch.cycles);
        // Cycles that were born outside the range, or not at a Hopf point.
        State start;
        for (std::size_t i = 0; i < family_.system().size(); ++i)
            start.push_back(typical_size(family_.system(), i) / 2);
        for (const double share : {0.52, 0.27, 0.77, 0.12, 0.92, 0.39, 0.64, 0.02, 0.98})
            probe(std::lerp(diagram_.range.low, diagram_.range.high, share), start);
    }

private:
    void keep(CycleBranch branch) {
        using End = CycleBranch::End;
        for (const End end : {branch.beginning, branch.end}) {
            if (end == End::Lost || end == End::OutOfSteps)
                diagram_.omissions.cycles_cut_short = true;
        }
        if (branch.cycles.size() < 2) return;
        if (branch.end == End::Hopf && !open_.empty()) {
            const CycleBranch::Cycle last = branch.cycles.back();
            const auto gap = [&](const SpecialPoint& p) {
                return family_.distance({p.value, p.state},
                                        {last.value, interpolated(last.low, last.high, 0.5)});
            };
            const auto other = std::ranges::min_element(open_, {}, gap);
            if (gap(*other) < hopf_end_length) {
                branch.cycles.push_back(newborn_cycle(family_, *other, last.verdict));
                open_.erase(other);
            }
        }
        diagram_.cycles.push_back(std::move(branch));
    }

    /// Where a branch first loses its stability, another cycle may take over.
    void probe_past_stable_part(const std::vector<CycleBranch::Cycle>& cycles) {
        const auto stable =
            std::ranges::find(cycles, Verdict::Stable, &CycleBranch::Cycle::verdict);
        const auto past = std::find_if(stable, cycles.end(), [](const CycleBranch::Cycle& cycle) {
            return std::abs(cycle.multipliers.at(0)) > repelling_multiplier;
        });
        if (past == cycles.end()) return;
        State start = past->state;
        for (std::size_t i = 0; i < start.size(); ++i)
            start[i] = std::lerp(start[i], past->high[i], probe_push_share);
        probe(past->value, start);
    }

    /// Follows an orbit, if nothing that is listed attracts at this value.
    void probe(double value, const State& start) {
        if (std::ranges::any_of(diagram_.branches,
                                [&](const Branch& b) { return stable_at(b.points, value); }) ||
            std::ranges::any_of(diagram_.cycles,
                                [&](const CycleBranch& b) { return stable_at(b.cycles, value); })) {
            return;
        }
        Field field = family_.at(value);
        const Fate fate = find_fate(field, without_tallies(field.system(), start),
                                    {field.system().model().end_time, probe_steps, cancelled_});
        if (fate.stop == StopReason::OutOfSteps) diagram_.omissions.orbits_unsettled = true;
        if (fate.outcome == Outcome::Cycle)
            keep(cycles_through(family_, value, fate, cancelled_, diagram_.cycles));
    }

    Diagram& diagram_;
    Family family_;
    const Cancellation& cancelled_;
    /// The Hopf points that no branch has reached.
    std::vector<SpecialPoint> open_;
};

/// With a delay there is no shooting, but a cycle that attracts can be run into.
void add_attracting_cycles(Diagram& diagram, const Field& field, const Cancellation& cancelled) {
    constexpr std::size_t intervals = 40;
    bool open = false;
    for (const double value : evenly_spaced(diagram.range, intervals)) {
        const auto rests = [&](const Branch& branch) { return stable_at(branch.points, value); };
        Field moved = without_tallies(field.with(diagram.parameter, value));
        const Fate fate =
            std::ranges::any_of(diagram.branches, rests)
                ? Fate{Outcome::Equilibrium}
                : find_fate(moved, moved.start(),
                            {field.system().model().end_time, probe_steps, cancelled});
        if (fate.outcome == Outcome::Unsettled) diagram.omissions.orbits_unsettled = true;
        const bool was_open = std::exchange(open, fate.outcome == Outcome::Cycle);
        if (!open) continue;
        if (!was_open)
            diagram.cycles.push_back(
                {.end = CycleBranch::End::Lost, .beginning = CycleBranch::End::Lost});
        diagram.cycles.back().cycles.push_back(
            {value, fate.period, fate.low, fate.high, {}, Verdict::Stable, true, fate.state});
        if (value == diagram.range.high) diagram.cycles.back().end = CycleBranch::End::Range;
    }
    std::erase_if(diagram.cycles,
                  [](const CycleBranch& branch) { return branch.cycles.size() < 2; });
}

}  // namespace

void add_cycles(Diagram& diagram, const Field& field, const Cancellation& cancelled) {
    if (diagram.periodic) return;
    diagram.omissions.no_cycles = obstacle(field.system(), Analysis::Cycles);
    if (!diagram.omissions.no_cycles)
        CycleSurvey(diagram, diagram_field(field, cancelled), cancelled).run();
    if (diagram.omissions.no_cycles == Obstacle::HasDelay &&
        diagram.completeness != Completeness::NotApplicable)
        add_attracting_cycles(diagram, diagram_field(field, cancelled), cancelled);
}

}  // namespace ecophase
