#include "tests/core/properties/recipe.h"

#include <algorithm>
#include <cmath>

namespace ecophase::testing {
namespace {

/// A product with its parameters multiplied in.
struct Monomial {
    double factor = 1;
    Indices variables;
};

struct NumericFlow {
    std::optional<std::size_t> from;
    std::optional<std::size_t> to;
    std::vector<std::vector<Monomial>> brackets;
    std::vector<Monomial> below;
    bool is_case = false;
    bool is_catch = false;

    [[nodiscard]] double rate(const State& x) const {
        const auto sum = [&](const std::vector<Monomial>& bracket) {
            double total = 0;
            for (const Monomial& monomial : bracket) {
                double product = monomial.factor;
                for (const std::size_t i : monomial.variables) product *= x[i];
                total += product;
            }
            return total;
        };
        double product = 1;
        for (const auto& bracket : brackets) product *= sum(bracket);
        return below.empty() || product == 0 ? product : product / sum(below);
    }
};

std::optional<std::size_t> place_in(const Recipe& recipe, const std::string& name) {
    const auto found = std::ranges::find(recipe.variables, name, &Ingredient::name);
    if (found == recipe.variables.end()) return std::nullopt;
    return static_cast<std::size_t>(found - recipe.variables.begin());
}

NumericFlow numeric_flow(const Recipe& recipe, const RecipeFlow& flow, const Numbers& values) {
    NumericFlow made{place_in(recipe, flow.from), place_in(recipe, flow.to)};
    made.is_case = flow.infects && std::ranges::count(recipe.hosts, flow.to) > 0;
    const auto numeric = [&](const Bracket& bracket) {
        std::vector<Monomial> sum;
        for (const Product& product : bracket) {
            Monomial& monomial = sum.emplace_back(Monomial{product.negative ? -1.0 : 1.0});
            for (const std::string& name : product.names) {
                made.is_catch = made.is_catch || (name == "h" && flow.to.empty());
                if (const auto i = place_in(recipe, name)) {
                    monomial.variables.push_back(*i);
                } else {
                    monomial.factor *=
                        name[0] == '/' ? 1 / values.at(name.substr(1)) : values.at(name);
                }
            }
        }
        return sum;
    };
    for (const Bracket& bracket : flow.brackets) made.brackets.push_back(numeric(bracket));
    made.below = numeric(flow.below);
    return made;
}

/// The last entry of the state counts the cases.
void advance(const std::vector<NumericFlow>& flows, State& x, double step) {
    const std::size_t n = x.size();
    State stage = x;
    State next = x;
    State slope(n);
    for (const auto& [weight, reach] : {std::pair(1, 0.5), {2, 0.5}, {2, 1.0}, {1, 0.0}}) {
        std::ranges::fill(slope, 0);
        for (const NumericFlow& flow : flows) {
            const double rate = flow.rate(stage);
            if (flow.from) slope[*flow.from] -= rate;
            if (flow.to) slope[*flow.to] += rate;
            if (flow.is_case) slope[n - 1] += rate;
        }
        for (std::size_t i = 0; i < n; ++i) {
            next[i] += step * weight / 6 * slope[i];
            stage[i] = x[i] + step * reach * slope[i];
        }
    }
    x = next;
}

}  // namespace

double Dice::between(double low, double high) {
    return std::round(1000 * std::lerp(low, high, static_cast<double>(below(1001)) / 1000)) / 1000;
}

Numbers Recipe::values() const {
    Numbers all;
    for (const auto* list : {&variables, &parameters}) {
        for (const Ingredient& ingredient : *list) all[ingredient.name] = ingredient.value;
    }
    return all;
}

Names Recipe::infected() const {
    Names names;
    for (const Ingredient& variable : variables) {
        if (variable.role == "infected") names.push_back(variable.name);
    }
    return names;
}

PlainRun run_plainly(const Recipe& recipe, const Numbers& values, double duration, double step) {
    std::vector<NumericFlow> flows;
    for (const RecipeFlow& flow : recipe.flows) flows.push_back(numeric_flow(recipe, flow, values));
    State x;
    Indices sick;
    for (const Ingredient& variable : recipe.variables) {
        if (variable.role == "infected" && std::ranges::count(recipe.hosts, variable.name) > 0)
            sick.push_back(x.size());
        x.push_back(values.at(variable.name));
    }
    x.push_back(0);
    PlainRun run;
    State low = x;
    State high = x;
    const long steps = std::lround(std::ceil(duration / step));
    for (long k = 0; k < steps; ++k) {
        double infected = 0;
        for (const std::size_t i : sick) infected += x[i];
        run.peak = std::max(run.peak, infected);
        advance(flows, x, duration / static_cast<double>(steps));
        if (5 * k <= 4 * steps) low = high = x;
        for (std::size_t i = 0; i < x.size(); ++i) {
            low[i] = std::min(low[i], x[i]);
            high[i] = std::max(high[i], x[i]);
        }
    }
    for (std::size_t i = 0; i < recipe.variables.size(); ++i) {
        const std::string& name = recipe.variables[i].name;
        run.end[name] = x[i];
        run.low[name] = low[i];
        run.high[name] = high[i];
    }
    run.cases = x.back();
    for (const NumericFlow& flow : flows) run.yield += flow.is_catch ? flow.rate(x) : 0;
    return run;
}

}  // namespace ecophase::testing
