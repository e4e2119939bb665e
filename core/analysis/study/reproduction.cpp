#include "core/analysis/study/reproduction.h"

#include <algorithm>
#include <variant>

#include "core/analysis/fate/convergence.h"
#include "core/model/tallies.h"

namespace ecophase {
namespace {

std::variant<State, NoR0> disease_free_rest(Field& whole, const std::vector<Epidemic>& diseases,
                                            const Equilibria& list, const FateOptions& options) {
    if (!applies(whole.system(), Analysis::ReproductionNumber)) return NoR0::NotApplicable;
    Field field = without_tallies(whole);
    const Indices infected = infected_variables(diseases);
    const State start = resting_start(field, diseases);
    const Indices absent = absent_for_good(field, start);
    if (!std::ranges::all_of(infected, [&](std::size_t i) { return has(absent, i); }))
        return NoR0::Infected;
    if (is_at_rest(field, start)) return start;

    // Where the list leaves no doubt, no orbit is needed.
    std::vector<const Equilibrium*> candidates;
    for (const Equilibrium& point : list.points) {
        if (!any_nonzero(point.state, absent) && point.verdict_without(absent) != Verdict::Unstable)
            candidates.push_back(&point);
    }
    if (list.completeness == Completeness::Proved && list.continua.empty() &&
        std::ranges::all_of(candidates, &Equilibrium::smooth)) {
        if (candidates.size() == 1 && candidates[0]->verdict_without(absent) == Verdict::Stable)
            return candidates[0]->state;
        if (candidates.empty()) return NoR0::NoRest;
    }
    const Fate fate = find_fate(field, start, options);
    if (fate.outcome == Outcome::Equilibrium) return fate.state;
    return fate.outcome == Outcome::Unsettled ? NoR0::OutOfSteps : NoR0::NoRest;
}

}  // namespace

std::vector<BasicReproduction> basic_reproduction(Field& field,
                                                  const std::vector<Epidemic>& diseases,
                                                  const Equilibria& list,
                                                  const FateOptions& options) {
    std::vector<BasicReproduction> found;
    if (diseases.empty()) return found;
    const std::variant<State, NoR0> rest = disease_free_rest(field, diseases, list, options);
    for (const Epidemic& epidemic : diseases) {
        const State* x = std::get_if<State>(&rest);
        const Hosts& hosts = epidemic.hosts();
        if (x == nullptr) {
            found.push_back({{.why_not = std::get<NoR0>(rest)}});
            continue;
        }
        NextGeneration generation = epidemic.next_generation_at(field, *x);
        if (generation.r0.value_or(0) == 0 && hosts.complete && !hosts.susceptible.empty() &&
            !any_nonzero(*x, hosts.susceptible))
            generation = {.why_not = NoR0::NoSusceptibleHosts};
        found.push_back({std::move(generation), *x});
    }
    return found;
}

}  // namespace ecophase
