#include "core/analysis/epidemic/food_web.h"

#include <algorithm>

#include "core/expression/simplify.h"

namespace ecophase {
namespace {

using Tie = FoodWeb::Tie;

struct Flow {
    SignedTerm term;
    /// The variables without which it stops.
    Indices needs;
};

std::vector<Flow> flows_of(const System& system, const Expression& rate) {
    std::vector<Flow> flows;
    for (const SignedTerm& term : expanded_terms(rate)) {
        Flow& flow = flows.emplace_back(Flow{term, {}});
        for (std::size_t j = 0; j < system.size(); ++j) {
            if (substitute(term.magnitude, {{system.names()[j], Expression(0)}}).is(0))
                flow.needs.push_back(j);
        }
    }
    return flows;
}

class TieFinder {
public:
    TieFinder(const System& system, const Substitutions& zeros) : system_(system) {
        for (const Expression& rate : system.rates())
            flows_.push_back(flows_of(system, substitute(rate, zeros)));
    }

    [[nodiscard]] std::optional<Tie> tie(std::size_t from, std::size_t to) const {
        const bool loses = any_flow(from, true, {to});
        const bool gains = any_flow(to, false, {from, to});
        if (infects(from, to)) return Tie::Infection;
        if (turns_into(from, to) || is_converted(from, to)) return Tie::Becomes;
        if (same_host(from, to)) return std::nullopt;
        if (loses && gains) return Tie::EatenBy;
        const bool mutual = loses && any_flow(to, true, {from}) && !any_flow(from, false, {to});
        return mutual && from < to ? std::optional(Tie::Competition) : std::nullopt;
    }

private:
    [[nodiscard]] bool any_flow(std::size_t variable, bool negative, const Indices& needed) const {
        return std::ranges::any_of(flows_[variable], [&](const Flow& flow) {
            return flow.term.negative == negative &&
                   std::ranges::all_of(needed, [&](std::size_t j) { return has(flow.needs, j); });
        });
    }

    [[nodiscard]] bool same_host(std::size_t a, std::size_t b) const {
        return std::ranges::any_of(system_.model().diseases, [&](const Disease& disease) {
            const Indices hosts = system_.indices(disease.hosts);
            return has(hosts, a) && has(hosts, b);
        });
    }

    /// A gain of `to` that needs a healthy host and someone infected.
    [[nodiscard]] bool infects(std::size_t from, std::size_t to) const {
        return std::ranges::any_of(system_.model().diseases, [&](const Disease& disease) {
            const Indices infected = system_.indices(disease.infected);
            if (!has(infected, to) || has(infected, from)) return false;
            const bool is_host = disease.hosts.empty() ? shares_a_flow(from, to, false)
                                                       : has(system_.indices(disease.hosts), from);
            return is_host && any_flow(to, false, {from});
        });
    }

    [[nodiscard]] bool turns_into(std::size_t from, std::size_t to) const {
        return shares_a_flow(from, to, true);
    }

    /// An infection that the model does not declare. Unlike prey that is eaten, what has gone this
    /// way is passed on again, or counts towards one conserved total.
    [[nodiscard]] bool is_converted(std::size_t from, std::size_t to) const {
        bool kept = std::ranges::any_of(system_.conservation_laws(), [&](const State& law) {
            return law[from] != 0 && law[to] != 0;
        });
        for (std::size_t next = 0; next < flows_.size(); ++next)
            kept = kept || (next != to && turns_into(to, next));
        return kept && shares_a_flow(from, to, false);
    }

    /// One term leaves `from` and enters `to`.
    [[nodiscard]] bool shares_a_flow(std::size_t from, std::size_t to, bool by_itself) const {
        return std::ranges::any_of(flows_[from], [&](const Flow& out) {
            return out.term.negative && (!by_itself || out.needs == Indices{from}) &&
                   std::ranges::any_of(flows_[to], [&](const Flow& in) {
                       return !in.term.negative &&
                              simplify(in.term.magnitude - out.term.magnitude).is(0);
                   });
        });
    }

    const System& system_;
    std::vector<std::vector<Flow>> flows_;
};

/// Each eater stands above its food. A loop of eaters stops rising after a round for each variable.
Indices levels_of(const std::vector<FoodWeb::Link>& links, std::size_t count) {
    Indices levels(count, 0);
    for (std::size_t round = 0; round < count; ++round) {
        for (const auto& [from, to, tie] : links) {
            if (tie == Tie::EatenBy) levels[to] = std::max(levels[to], levels[from] + 1);
            if (tie == Tie::Infection || tie == Tie::Becomes)
                levels[from] = levels[to] = std::max(levels[from], levels[to]);
        }
    }
    const std::set<std::size_t> used(levels.begin(), levels.end());
    for (std::size_t& level : levels)
        level = static_cast<std::size_t>(std::distance(used.begin(), used.find(level)));
    return levels;
}

}  // namespace

std::string_view name_of(FoodWeb::Tie tie) {
    constexpr std::array<std::string_view, 4> names{"eaten by", "infection", "becomes",
                                                    "competition"};
    return names.at(static_cast<std::size_t>(tie));
}

FoodWeb food_web(const System& system, const std::set<std::string>& switched_off) {
    Substitutions zeros;
    for (const std::string& name : switched_off) zeros[name] = Expression(0);
    const TieFinder finder(system, zeros);
    const Quantity* harvest = system.model().harvest();
    FoodWeb web;
    for (std::size_t from = 0; from < system.size(); ++from) {
        for (std::size_t to = 0; to < system.size(); ++to) {
            if (const auto tie = from == to ? std::nullopt : finder.tie(from, to))
                web.links.push_back({from, to, *tie});
        }
        if (harvest != nullptr && symbols(system.rates()[from]).contains(harvest->name))
            web.harvested.push_back(from);
    }
    web.levels = levels_of(web.links, system.size());
    return web;
}

}  // namespace ecophase
