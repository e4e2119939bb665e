#include "core/analysis/continuation/orbit_branches.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>
#include "core/analysis/continuation/orbit_walk.h"
#include "core/analysis/fate/orbit_search.h"
#include "core/model/tallies.h"

namespace ecophase {
namespace {

/// For a whole diagram: some ten seconds.
constexpr std::size_t orbit_branch_steps = 20'000'000;

/// True if a branch passes through the orbit, to the accuracy of straight lines between its points.
bool has_orbit(const CycleBranch& branch, const OrbitAt& at, Range range) {
    constexpr double alike = 0.03;
    // Between two of its points, a branch may bulge this far round a fold.
    const double slack = 0.002 * range.width();
    const auto passes = [&](const CycleBranch::Cycle& a, const CycleBranch::Cycle& b) {
        if (at.value < std::min(a.value, b.value) - slack ||
            at.value > std::max(a.value, b.value) + slack)
            return false;
        const auto between = [&](double x, double y, double own, double size) {
            return own >= std::min(x, y) - alike * size && own <= std::max(x, y) + alike * size;
        };
        for (std::size_t i = 0; i < a.low.size(); ++i) {
            const double size = std::max(-at.orbit.low[i], at.orbit.high[i]);
            if (!between(a.low[i], b.low[i], at.orbit.low[i], size) ||
                !between(a.high[i], b.high[i], at.orbit.high[i], size))
                return false;
        }
        return between(a.period, b.period, at.orbit.period, at.orbit.period);
    };
    return std::ranges::adjacent_find(branch.cycles, passes) != branch.cycles.end();
}

class OrbitSurvey {
public:
    OrbitSurvey(const Field& field, const std::string& parameter, Range range,
                const Cancellation& cancelled)
        : field_(without_tallies(field)),
          options_{field.system().model().end_time, 60'000, cancelled},
          diagram_{.parameter = parameter,
                   .range = range,
                   .completeness = Completeness::Searched,
                   .periodic = true} {}

    Diagram run() {
        // They avoid round shares of the range, at which models tend to be degenerate.
        for (const double share : {0.07, 0.52, 0.27, 0.77, 0.16, 0.93, 0.39, 0.64, 0.013}) {
            const double value = std::lerp(diagram_.range.low, diagram_.range.high, share);
            Field moved = field_.with(diagram_.parameter, value);
            std::vector<PeriodicOrbit> orbits = search_periodic_orbits(moved, options_);
            const Fate fate = find_fate(moved, moved.start(), options_);
            add_orbits_of_fate(orbits, moved, fate, options_);
            diagram_.omissions.orbits_unsettled =
                diagram_.omissions.orbits_unsettled || fate.outcome == Outcome::Unsettled;
            for (const PeriodicOrbit& orbit : orbits) follow({value, orbit});
        }
        std::ranges::stable_sort(diagram_.cycle_points, {}, &CyclePoint::value);
        return std::move(diagram_);
    }

private:
    void follow(const OrbitAt& seed) {
        if (seed.orbit.verdict == Verdict::Neutral) {
            diagram_.has_continua = true;
            return;
        }
        if (std::ranges::any_of(diagram_.cycles, [&](const CycleBranch& b) {
                return has_orbit(b, seed, diagram_.range);
            }))
            return;
        WalkedOrbits walked =
            walk_orbits(field_, diagram_.parameter, diagram_.range, seed,
                        std::max(10 * options_.time_scale, 100 * seed.orbit.period), steps_,
                        options_.cancelled);
        for (const CycleBranch::End end : {walked.branch.beginning, walked.branch.end}) {
            if (end == CycleBranch::End::Lost || end == CycleBranch::End::OutOfSteps)
                diagram_.omissions.cycles_cut_short = true;
        }
        if (walked.branch.cycles.size() < 2) return;
        diagram_.cycles.push_back(std::move(walked.branch));
        for (const CyclePoint& point : walked.points) {
            const auto same = [&](const CyclePoint& known) {
                return known.kind == point.kind &&
                       std::abs(known.value - point.value) < 1e-5 * diagram_.range.width();
            };
            if (std::ranges::none_of(diagram_.cycle_points, same))
                diagram_.cycle_points.push_back(point);
        }
        for (const OrbitAt& doubled : walked.doubled) follow(doubled);
    }

    Field field_;
    FateOptions options_;
    Diagram diagram_;
    std::size_t steps_ = orbit_branch_steps;
};

}  // namespace

Diagram find_orbit_branches(const Field& field, const std::string& parameter, Range range,
                            const Cancellation& cancelled) {
    return OrbitSurvey(field, parameter, range, cancelled).run();
}

}  // namespace ecophase
