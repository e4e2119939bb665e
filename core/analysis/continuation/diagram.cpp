#include "core/analysis/continuation/diagram.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/analysis/continuation/branch_tracer.h"
#include "core/analysis/continuation/cycle_tracer.h"
#include "core/analysis/continuation/point_meaning.h"
#include "core/model/applicability.h"
#include "core/model/conservation.h"

namespace ecophase {
namespace {

class Survey {
public:
    Survey(const Field& field, const std::string& parameter, Range range,
           const Cancellation& cancelled)
        : family_(field, parameter, range), cancelled_(cancelled), diagram_{parameter, range} {}

    Diagram run() {
        // The samples avoid round values, at which models tend to be degenerate.
        const auto share = [](std::size_t k, std::size_t count) {
            return (static_cast<double>(k) + 0.381966) / static_cast<double>(count);
        };
        const Range range = diagram_.range;
        collect(std::lerp(range.low, range.high, 0.4142));
        if (diagram_.completeness == Completeness::NotApplicable) return diagram_;
        const std::size_t count = diagram_.completeness == Completeness::Proved ? 96 : 16;
        for (std::size_t k = 0; k < count; ++k)
            collect(std::lerp(range.low, range.high, share(k, count)));
        collect(std::lerp(range.low, range.high, 1 - 1.7e-4));
        collect(std::lerp(range.low, range.high, 1.7e-4));
        family_.fit_sizes(seeds_);
        follow_seeds();

        // A branch that lives only between two close crossings is met beside them.
        for (std::size_t k = 0; k < std::min<std::size_t>(diagram_.points.size(), 64); ++k) {
            if (diagram_.points[k].kind != Bifurcation::Transcritical) continue;
            for (const double side : {-3e-6, 3e-6})
                collect(diagram_.points[k].value + side * range.width());
            follow_seeds();
        }
        std::ranges::sort(diagram_.points, {}, &SpecialPoint::value);
        for (Branch& branch : diagram_.branches) join_to_crossings(branch);
        std::ranges::stable_sort(diagram_.branches, {},
                                 [](const Branch& b) { return std::pair(b.face.size(), b.face); });
        for (SpecialPoint& point : diagram_.points)
            point.meaning = meaning_of(family_, diagram_, point, cancelled_);
        return std::move(diagram_);
    }

private:
    void collect(double value) {
        if (!diagram_.range.contains(value)) return;
        Field field = family_.at(value);
        const Equilibria list =
            find_equilibria(field, {field.system().model().end_time, true, cancelled_});
        diagram_.completeness = std::max(diagram_.completeness, list.completeness);
        diagram_.has_continua = diagram_.has_continua || !list.continua.empty();
        for (const Equilibrium& point : list.points)
            seeds_.push_back({value, point.state, point.verdict});
    }

    void follow_seeds() {
        constexpr std::size_t most_branches = 400;
        for (const Branch::Point& seed : std::exchange(seeds_, {})) {
            throw_if_cancelled(cancelled_);
            const auto holds_seed = [&](const Branch& branch) {
                return passes_through(family_, branch, seed);
            };
            if (diagram_.branches.size() >= most_branches ||
                std::ranges::any_of(diagram_.branches, holds_seed))
                continue;
            TracedBranch traced = trace_branch(family_, seed, cancelled_);
            if (traced.branch.points.size() < 2) continue;
            diagram_.branches.push_back(std::move(traced.branch));
            for (SpecialPoint& point : traced.points) keep(std::move(point));
        }
    }

    /// Two branches that cross both report it.
    void keep(SpecialPoint point) {
        for (SpecialPoint& known : diagram_.points) {
            if (known.kind == point.kind && (known.variables == point.variables) &&
                family_.distance({known.value, known.state}, {point.value, point.state}) < 1e-5) {
                known.decisive = known.decisive || point.decisive;
                return;
            }
        }
        diagram_.points.push_back(std::move(point));
    }

    /// A branch stops just short of the face that it runs into.
    void join_to_crossings(Branch& branch) const {
        for (Branch::Point* end : {&branch.points.front(), &branch.points.back()}) {
            for (const SpecialPoint& point : diagram_.points) {
                if (point.kind == Bifurcation::Transcritical &&
                    family_.distance(*end, {point.value, point.state}) < 1e-4) {
                    *end = {point.value, point.state, end->verdict};
                }
            }
        }
        if (branch.points.front().value > branch.points.back().value)
            std::ranges::reverse(branch.points);
    }

    Family family_;
    const Cancellation& cancelled_;
    Diagram diagram_;
    std::vector<Branch::Point> seeds_;
};

/// True if a stable stretch of some curve spans the value.
template <typename Points>
bool stable_at(const Points& points, double value) {
    return std::ranges::adjacent_find(points, [&](const auto& a, const auto& b) {
               return (a.value - value) * (b.value - value) <= 0 &&
                      (a.verdict != Verdict::Unstable || b.verdict != Verdict::Unstable);
           }) != points.end();
}

/// Cycles that were born outside the range, or not at a Hopf point.
void add_stray_cycles(Diagram& diagram, const Family& family, const Cancellation& cancelled) {
    for (const double share : {0.52, 0.27, 0.77, 0.12, 0.92, 0.39, 0.64, 0.02, 0.98}) {
        const double value = std::lerp(diagram.range.low, diagram.range.high, share);
        if (std::ranges::any_of(diagram.branches,
                                [&](const Branch& b) { return stable_at(b.points, value); }) ||
            std::ranges::any_of(diagram.cycles,
                                [&](const CycleBranch& b) { return stable_at(b.cycles, value); })) {
            continue;
        }
        Field field = family.at(value);
        State start;
        for (std::size_t i = 0; i < field.size(); ++i)
            start.push_back(typical_size(field.system(), i) / 2);
        const Fate fate =
            find_fate(field, start, {field.system().model().end_time, 60'000, cancelled});
        if (fate.outcome != Outcome::Cycle) continue;
        CycleBranch branch = cycles_through(family, value, fate, cancelled);
        if (branch.cycles.size() > 1) diagram.cycles.push_back(std::move(branch));
    }
}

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

Diagram find_branches(const Field& field, const std::string& parameter, Range range,
                      const Cancellation& cancelled) {
    return Survey(within_totals(field, field.start()), parameter, range, cancelled).run();
}

void add_cycles(Diagram& diagram, const Field& field, const Cancellation& cancelled) {
    if (!applies(field.system(), Analysis::Cycles)) return;
    const Field tied = within_totals(field, field.start());
    const Family family(tied, diagram.parameter, diagram.range);
    std::vector<SpecialPoint> open;
    std::ranges::copy_if(diagram.points, std::back_inserter(open),
                         [](const SpecialPoint& p) { return p.kind == Bifurcation::Hopf; });
    while (!open.empty()) {
        CycleBranch branch = cycles_from(family, open.front(), cancelled);
        open.erase(open.begin());
        if (branch.end == CycleBranch::End::Hopf && !open.empty()) {
            const CycleBranch::Cycle last = branch.cycles.back();
            const auto gap = [&](const SpecialPoint& p) {
                return family.distance({p.value, p.state}, {last.value, last.low});
            };
            const auto other = std::ranges::min_element(open, {}, gap);
            if (gap(*other) < 0.1) {
                branch.cycles.push_back(newborn_cycle(family, *other, last.verdict));
                open.erase(other);
            }
        }
        if (branch.cycles.size() > 1) diagram.cycles.push_back(std::move(branch));
    }
    add_stray_cycles(diagram, family, cancelled);
}

}  // namespace ecophase
