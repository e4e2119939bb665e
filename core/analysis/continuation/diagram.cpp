#include "core/analysis/continuation/diagram.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <utility>

#include "core/analysis/continuation/branch_tracer.h"
#include "core/analysis/continuation/continuum_bands.h"
#include "core/analysis/continuation/crossings.h"
#include "core/analysis/continuation/orbit_branches.h"
#include "core/analysis/continuation/point_meaning.h"
#include "core/analysis/continuation/seeds.h"
#include "core/analysis/continuation/sliding_branches.h"
#include "core/analysis/epidemic/epidemic.h"
#include "core/model/timing.h"

namespace ecophase {
namespace {

constexpr std::size_t most_branches = 400;
/// The equilibria are listed beside this many crossings.
constexpr std::size_t most_listed_crossings = 64;
/// How far beside them, as a share of the range. A branch that is shorter is found by switching.
constexpr double beside_crossing_share = 3e-6;
/// Two branches that cross place the point within this distance, in the family's units.
constexpr double same_crossing_length = 1e-5;
/// Invasions that are this close, ten times the bisection's error, happen at once.
constexpr double simultaneous_length = 1e-8;

Indices union_of(const Indices& a, const Indices& b) {
    Indices both;
    std::ranges::set_union(a, b, std::back_inserter(both));
    return both;
}

class Survey {
public:
    Survey(const Field& field, const std::string& parameter, Range range,
           const Cancellation& cancelled, Lists lists)
        : family_(field, parameter, range),
          cancelled_(cancelled),
          diagram_{parameter, range},
          lister_(family_, diagram_, cancelled, lists) {
        if (lists == Lists::Few && field.system().dynamics().delayed) family_.make_hasty();
    }

    Diagram run() {
        const std::vector<Branch::Point> seeds = lister_.over_range();
        family_.fit_sizes(seeds);
        follow(seeds);
        follow_leads();

        // A branch that lives only between two close crossings is met beside them.
        for (std::size_t k = 0; k < std::min(diagram_.points.size(), most_listed_crossings); ++k) {
            if (!is_crossing(diagram_.points[k]) || !lister_.is_cheap()) continue;
            const double value = diagram_.points[k].value;
            for (const double side : {-beside_crossing_share, beside_crossing_share})
                follow(lister_.at(value + side * diagram_.range.width()));
            follow_leads();
        }
        std::ranges::stable_sort(diagram_.points, {}, &SpecialPoint::value);
        join_at_crossings(family_, diagram_);
        std::ranges::stable_sort(diagram_.branches, {},
                                 [](const Branch& b) { return std::pair(b.face.size(), b.face); });
        for (SpecialPoint& point : diagram_.points) {
            point.lyapunov = first_lyapunov(family_, point);
            point.meaning = meaning_of(family_, diagram_, point, cancelled_);
        }
        join_bands(diagram_.continua);
        return std::move(diagram_);
    }

private:
    void follow_leads() {
        while (!leads_.empty()) follow(std::exchange(leads_, {}));
    }

    void follow(const std::vector<Branch::Point>& seeds) {
        for (const Branch::Point& seed : seeds) {
            throw_if_cancelled(cancelled_);
            const auto holds_seed = [&](const Branch& branch) {
                return passes_through(family_, branch, seed);
            };
            if (!diagram_.range.contains(seed.value) ||
                std::ranges::any_of(diagram_.branches, holds_seed))
                continue;
            if (diagram_.branches.size() >= most_branches) {
                diagram_.omissions.branches_cut_short = true;
                return;
            }
            take(trace_branch(family_, seed, cancelled_));
        }
    }

    void take(TracedBranch traced) {
        if (traced.cut_short) diagram_.omissions.branches_cut_short = true;
        const std::vector<Branch::Point>& points = traced.branch.points;
        if (points.size() < 2) return;
        for (SpecialPoint& point : traced.points) {
            // Absent populations cannot swing about zero, so no cycle is born of them.
            if (point.kind == Bifurcation::Hopf && concerns_invaders(family_.system(), point))
                continue;
            if (is_crossing(point)) look_across(traced.branch, point);
            keep(std::move(point));
        }
        for (const auto& [end, before] :
             {std::pair{points.front(), points[1]}, {points.back(), points[points.size() - 2]}}) {
            if (lister_.is_cheap() || end.verdict == Verdict::Unstable) continue;
            if (const auto seed = face_beyond(family_, end, before)) leads_.push_back(*seed);
        }
        diagram_.branches.push_back(std::move(traced.branch));
    }

    /// Where the lists are not whole, the stable states are followed from one branch to the next.
    void look_across(const Branch& branch, SpecialPoint& crossing) {
        const OtherBranch other = switch_branch(family_, branch, crossing);
        if (other.sides) {
            crossing.kind = Bifurcation::Pitchfork;
            crossing.meaning.offspring = other.sides;
        }
        if (other.upright)
            add_upright_line(family_, diagram_.continua, crossing, other.points.at(0), cancelled_);
        if (!lister_.is_cheap() && crossing.decisive)
            leads_.insert(leads_.end(), other.points.begin(), other.points.end());
    }

    /// True for populations that become able to invade one state at one value.
    [[nodiscard]] bool invade_together(const SpecialPoint& a, const SpecialPoint& b) const {
        const System& system = family_.system();
        return concerns_invaders(system, a) && concerns_invaders(system, b) &&
               a.upwards == b.upwards && nonzero(a.state) == nonzero(b.state) &&
               disease_among(system, a.variables) == disease_among(system, b.variables);
    }

    /// Two branches that cross both report it.
    void keep(SpecialPoint point) {
        for (SpecialPoint& known : diagram_.points) {
            if (known.kind != point.kind) continue;
            const double gap =
                family_.distance({known.value, known.state}, {point.value, point.state});
            if (gap < simultaneous_length && invade_together(known, point)) {
                known.variables = union_of(known.variables, point.variables);
                std::erase_if(known.growing, [&](auto i) { return !has(point.growing, i); });
            } else if (gap >= same_crossing_length || known.variables != point.variables) {
                continue;
            }
            known.decisive = known.decisive || point.decisive;
            return;
        }
        diagram_.points.push_back(std::move(point));
    }

    Family family_;
    const Cancellation& cancelled_;
    Diagram diagram_;
    SeedLister lister_;
    /// Equilibria on branches that meet those followed so far.
    std::vector<Branch::Point> leads_;
};

}  // namespace

std::string_view name_of(Bifurcation kind) {
    constexpr std::array<std::string_view, 5> names{"transcritical", "fold", "hopf", "pitchfork",
                                                    "border-collision"};
    return names.at(static_cast<std::size_t>(kind));
}

std::string_view name_of(CycleBranch::End end) {
    constexpr std::array<std::string_view, 8> names{"hopf",       "range",       "long-period",
                                                    "extinction", "lost",        "period-doubling",
                                                    "joins",      "out-of-steps"};
    return names.at(static_cast<std::size_t>(end));
}

std::string_view name_of(CyclePoint::Kind kind) {
    constexpr std::array<std::string_view, 5> names{"period-doubling", "fold", "torus",
                                                    "transcritical", "branching"};
    return names.at(static_cast<std::size_t>(kind));
}

std::string_view name_of(Loop::Kind kind) {
    constexpr std::array<std::string_view, 3> names{"homoclinic", "heteroclinic", "saddle-node"};
    return names.at(static_cast<std::size_t>(kind));
}

bool has_resting_state(const Diagram& diagram, double value) {
    return std::ranges::any_of(diagram.branches,
                               [&](const Branch& b) { return attracts_at(b.points, value); });
}

bool has_attracting_cycle(const Diagram& diagram, double value) {
    return std::ranges::any_of(diagram.cycles,
                               [&](const CycleBranch& b) { return attracts_at(b.cycles, value); });
}

bool lists_cycle_near(const Diagram& diagram, const CycleBranch::Cycle& cycle) {
    constexpr double alike = 0.03;
    // Between two of its points, a branch may bulge this far round a fold.
    const double slack = 0.002 * diagram.range.width();
    const auto passes = [&](const CycleBranch::Cycle& a, const CycleBranch::Cycle& b) {
        if (cycle.value < std::min(a.value, b.value) - slack ||
            cycle.value > std::max(a.value, b.value) + slack)
            return false;
        const auto between = [&](double x, double y, double own, double size) {
            return own >= std::min(x, y) - alike * size && own <= std::max(x, y) + alike * size;
        };
        for (std::size_t i = 0; i < a.low.size(); ++i) {
            const double size = std::max(-cycle.low[i], cycle.high[i]);
            if (!between(a.low[i], b.low[i], cycle.low[i], size) ||
                !between(a.high[i], b.high[i], cycle.high[i], size))
                return false;
        }
        return between(a.period, b.period, cycle.period, cycle.period);
    };
    return std::ranges::any_of(diagram.cycles, [&](const CycleBranch& branch) {
        return std::ranges::adjacent_find(branch.cycles, passes) != branch.cycles.end();
    });
}

Diagram survey_equilibria(const Field& field, const std::string& parameter, Range range,
                          const Cancellation& cancelled, Lists lists) {
    return Survey(field, parameter, range, cancelled, lists).run();
}

Field diagram_field(const Field& field, const Cancellation& cancelled) {
    return lasting_field(field, {},
                         {.time_scale = field.system().model().end_time, .cancelled = cancelled})
        .value_or(remaining_field(field));
}

Diagram find_branches(const Field& field, const std::string& parameter, Range range,
                      const Cancellation& cancelled) {
    const Dynamics& dynamics = field.system().dynamics();
    if (!applies(field.system(), Analysis::Branches))
        return {
            .parameter = parameter, .range = range, .completeness = Completeness::NotApplicable};
    if (dynamics.passing) {
        Diagram diagram =
            find_branches(diagram_field(field, cancelled), parameter, range, cancelled);
        diagram.remaining = true;
        return diagram;
    }
    if (OrbitHunt hunt; !applies(field.system(), Analysis::Equilibria))
        return find_orbit_branches(field, parameter, range, hunt, cancelled);
    Diagram diagram = survey_equilibria(field, parameter, range, cancelled, Lists::Many);
    add_sliding_branches(diagram, field, cancelled);
    return diagram;
}

}  // namespace ecophase
