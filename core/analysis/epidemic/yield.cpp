#include "core/analysis/epidemic/yield.h"

#include <algorithm>
#include <cmath>

#include "core/analysis/epidemic/terms.h"
#include "core/analysis/equilibria/root_search.h"
#include "core/expression/machine.h"
#include "core/expression/simplify.h"

namespace ecophase {
namespace {

bool vanishes_everywhere(const System& system, const Expression& formula) {
    constexpr std::size_t probes = 4;
    for (std::size_t probe = 1; probe <= probes; ++probe) {
        Values values = system.model().defaults().values;
        values[time_name] = 0;
        std::size_t k = 0;
        // A harvest may begin only above some stock, so the probes span decades.
        for (auto& [name, value] : values) {
            const double size = system.index(name) ? std::pow(100, probe - 1) : 1;
            value = (value != 0 ? value : 1) * size * (0.5 + 0.5 * spread_out(probe, k++ % 16));
        }
        if (!evaluate(formula, values).vanishes()) return false;
    }
    return true;
}

}  // namespace

std::optional<Expression> yield_formula(const System& system) {
    const Quantity* harvest = system.model().harvest();
    if (harvest == nullptr || !system.uses(harvest->name)) return std::nullopt;
    std::vector<Expression> losses;
    for (std::size_t i = 0; i < system.size(); ++i) {
        if (system.is_tally(i)) continue;
        for (const Expression& term : summands(system.rates()[i])) {
            if (symbols(term).contains(harvest->name))
                losses.push_back(
                    simplify(substitute(term, {{harvest->name, Expression(0)}}) - term));
        }
    }
    const Expression yield = sum_of(losses);
    return vanishes_everywhere(system, yield) ? std::nullopt : std::optional(yield);
}

}  // namespace ecophase
