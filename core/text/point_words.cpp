#include "core/text/point_words.h"

#include <fmt/format.h>

#include "core/analysis/continuation/cycle_tracer.h"
#include "core/analysis/equilibria/existence.h"
#include "core/expression/notation.h"

namespace ecophase {
namespace {

/// The disease of which any of these variables is an infected class, or null.
const Disease* disease_among(const System& system, const Indices& variables) {
    for (const Disease& disease : system.model().diseases) {
        const Indices infected = system.indices(disease.infected);
        if (std::ranges::find_first_of(infected, variables) != infected.end()) return &disease;
    }
    return nullptr;
}

std::string host_state(const Family& family, const SpecialPoint& point) {
    for (const EquilibriumKind& kind : equilibrium_kinds(family.at(point.value), {})) {
        if (kind.present == nonzero(point.state)) return default_symbol(kind.name);
    }
    return "an unstable state";
}

/// True if a stable branch with the newcomers on it ends at the point.
bool hands_over(const Diagram& diagram, const SpecialPoint& point) {
    return std::ranges::any_of(diagram.branches, [&](const Branch& branch) {
        const auto meets = [&](const Branch::Point& end) {
            return end.value == point.value && end.state == point.state &&
                   end.verdict == Verdict::Stable;
        };
        return has(branch.face, point.variables[0]) &&
               (meets(branch.points.front()) || meets(branch.points.back()));
    });
}

std::string crossing_words(const Family& family, const Diagram& diagram,
                           const SpecialPoint& point) {
    const System& system = family.system();
    if (!system.non_negative() || point.state[point.variables[0]] != 0)
        return point.decisive ? "branches cross and trade stability" : "unstable branches cross";
    const Disease* disease = disease_among(system, point.variables);
    const std::string who = disease != nullptr ? disease->label : system.noun(point.variables[0]);
    const char* power = point.upwards ? "can now invade" : "can no longer invade";
    if (!point.decisive) return fmt::format("{} {} {}", who, power, host_state(family, point));
    if (!hands_over(diagram, point)) return fmt::format("{} {}", who, power);
    if (disease != nullptr) return who + (point.upwards ? " begins" : " ends");
    return who + (point.upwards ? " returns" : " dies out");
}

std::string fold_words(const System& system, const SpecialPoint& point) {
    if (!point.decisive)
        return point.upwards ? "two unstable states appear" : "two unstable states meet and vanish";
    if (const Disease* disease = disease_among(system, nonzero(point.state))) {
        return fmt::format("a stable state with {} {}", disease->label,
                           point.upwards ? "appears" : "collapses");
    }
    return point.upwards ? "a stable state appears" : "a stable state collapses";
}

std::string hopf_words(const Family& family, const SpecialPoint& point,
                       const Cancellation& cancelled) {
    const std::optional<CycleBranch::Cycle> first = first_cycle(family, point, cancelled);
    if (!first || first->verdict == Verdict::Neutral)
        return point.upwards ? "oscillations start to grow" : "oscillations start to fade";
    return fmt::format("{}cycles {}", first->verdict == Verdict::Stable ? "" : "unstable ",
                       first->value > point.value ? "begin" : "end");
}

}  // namespace

std::string point_words(const Family& family, const Diagram& diagram, const SpecialPoint& point,
                        const Cancellation& cancelled) {
    switch (point.kind) {
    case Bifurcation::Fold: return fold_words(family.system(), point);
    case Bifurcation::Hopf: return hopf_words(family, point, cancelled);
    case Bifurcation::Transcritical: break;
    }
    return crossing_words(family, diagram, point);
}

}  // namespace ecophase
