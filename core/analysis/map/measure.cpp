#include "core/analysis/map/measure.h"

#include "core/analysis/equilibria/existence.h"
#include "core/expression/differentiate.h"
#include "core/expression/notation.h"

namespace ecophase {
namespace {

Expression sum_of(const System& system, const std::set<std::size_t>& variables) {
    Expression sum;
    for (const std::size_t i : variables) sum = sum + Expression::symbol(system.names()[i]);
    return sum;
}

}  // namespace

std::vector<Measure> measures(const System& system) {
    std::vector<Measure> result;
    std::set<std::size_t> infected;
    std::set<std::size_t> hosts;
    for (const Disease& disease : system.model().diseases) {
        for (const std::size_t i : system.indices(disease.infected)) infected.insert(i);
        for (const std::size_t i : system.indices(disease.hosts)) hosts.insert(i);
    }
    if (!infected.empty() && hosts.size() > infected.size()) {
        result.push_back(
            {"prevalence", "Share infected", sum_of(system, infected) / sum_of(system, hosts)});
    }
    if (const Quantity* harvest = system.model().harvest();
        harvest != nullptr && system.uses(harvest->name)) {
        // The yield is what the rates lose to the harvest.
        Expression yield;
        for (const Expression& rate : system.rates())
            yield = yield - Expression::symbol(harvest->name) * differentiate(rate, harvest->name);
        result.push_back({"yield", "Harvest yield", yield});
    }
    result.push_back({"period", "Period of the cycle", std::nullopt});
    for (const std::string& name : system.names())
        result.push_back(
            {"mean:" + name, "Mean of " + system.model().symbol(name), Expression::symbol(name)});
    return result;
}

}  // namespace ecophase
