#include "core/analysis/equilibria/existence.h"

#include <algorithm>

#include "core/expression/notation.h"

namespace ecophase {
namespace {

bool belongs_to(const NamedEquilibrium& named, const System& system) {
    const auto kept = [&](const std::string& name) { return system.index(name).has_value(); };
    return (named.variant.empty() || named.variant == system.variant()) &&
           std::ranges::all_of(named.present, kept);
}

Indices populations_of(const NamedEquilibrium& named, const System& system) {
    Indices present = system.indices({named.present.begin(), named.present.end()});
    std::erase_if(present, [&](std::size_t i) { return system.is_tally(i); });
    std::ranges::sort(present);
    return present;
}

EquilibriumKind declared_kind(const Field& field, const NamedEquilibrium& named) {
    const System& system = field.system();
    EquilibriumKind kind{named.name, named.label, populations_of(named, system)};
    kind.sufficient = named.sufficient;

    // Formulas are written out, so that the error bounds cover the whole calculation.
    Substitutions earlier;
    std::vector<Expression> wanted;
    for (const Helper& formula : named.formulas) {
        wanted.push_back(substitute(formula.formula, earlier));
        earlier[formula.name] = wanted.back();
        kind.formulas.push_back({formula});
    }
    for (const Condition& condition : named.conditions) {
        if (system.without().contains(condition.only_with)) continue;
        wanted.push_back(substitute(condition.test[0], earlier));
        wanted.push_back(substitute(condition.test[1], earlier));
        auto& requirement = kind.conditions.emplace_back();
        requirement.comparison.test = condition.test;
        requirement.meaning = condition.meaning;
    }
    const std::vector<Estimate> values = evaluate(wanted, field.values());
    auto next = values.begin();
    for (auto& formula : kind.formulas) formula.value = (next++)->value;
    for (auto& condition : kind.conditions) {
        condition.comparison.left = *next++;
        condition.comparison.right = *next++;
    }
    return kind;
}

}  // namespace

bool EquilibriumKind::conditions_hold() const {
    return std::ranges::all_of(conditions, [](const auto& c) { return c.comparison.holds(); });
}

bool EquilibriumKind::consistent() const {
    return exists() ? conditions_hold() : !sufficient || !conditions_hold();
}

std::string EquilibriumKind::title() const {
    return default_symbol(name) + (name.empty() || label.empty() ? "" : " ") + label;
}

const NamedEquilibrium* labelled_community(const System& system, const Indices& present) {
    for (const NamedEquilibrium& named : system.model().equilibria) {
        if (belongs_to(named, system) && !named.label.empty() &&
            std::ranges::is_permutation(populations_of(named, system), present))
            return &named;
    }
    return nullptr;
}

std::vector<EquilibriumKind> equilibrium_kinds(const Field& field, const Equilibria& list) {
    const System& system = field.system();
    std::vector<EquilibriumKind> kinds;
    if (list.completeness == Completeness::NotApplicable) return kinds;
    for (const NamedEquilibrium& named : system.model().equilibria) {
        if (!belongs_to(named, system)) continue;
        kinds.push_back(declared_kind(field, named));
        if (named.label.empty()) kinds.back().label = community_label(system, kinds.back().present);
    }
    const auto kind_with = [&](const Indices& present) -> EquilibriumKind& {
        const auto found = std::ranges::find(kinds, present, &EquilibriumKind::present);
        if (found != kinds.end()) return *found;
        return kinds.emplace_back(EquilibriumKind{"", community_label(system, present), present});
    };
    for (std::size_t i = 0; i < list.points.size(); ++i) {
        kind_with(list.points[i].present()).points.push_back(i);
    }
    for (std::size_t i = 0; i < list.continua.size(); ++i) {
        kind_with(list.continua[i].present).continua.push_back(i);
    }
    return kinds;
}

}  // namespace ecophase
