#include "core/model/conservation.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>
#include <random>

#include "core/expression/notation.h"

namespace ecophase {
namespace {

constexpr std::size_t most_variables_for_laws = 200;

/// Rates at fixed, scattered points. Those that are not finite are passed over.
class RateSampler {
public:
    explicit RateSampler(const System& system) : system_(system) {}

    std::optional<std::vector<Estimate>> next(double decades) {
        for (int tries = 0; tries < 20; ++tries) {
            std::vector<double> parameters(system_.model().parameters.size());
            for (double& value : parameters) value = 0.3 + uniform();
            Machine machine(system_.rate_program(), parameters);
            const double size = std::pow(10, decades * (uniform() - 0.25));
            for (double& value : machine.inputs()) value = size * (0.2 + uniform());
            std::vector<Estimate> rates = machine.estimate();
            if (std::ranges::all_of(
                    rates, [](Estimate rate) { return std::isfinite(rate.value + rate.error); }))
                return rates;
        }
        return std::nullopt;
    }

private:
    double uniform() { return static_cast<double>(random_()) / std::minstd_rand::max(); }

    const System& system_;
    std::minstd_rand random_{20200101};  // NOLINT(cert-msc51-cpp): the result must be repeatable
};

/// Gauss–Jordan elimination, in the order of the columns. Each column that depends on earlier ones
/// gives one relation.
std::vector<State> relations_among_columns(std::vector<State> rows) {
    const std::size_t n = rows[0].size();
    State sizes(n);
    for (const State& row : rows) {
        for (std::size_t j = 0; j < n; ++j) sizes[j] = std::max(sizes[j], std::abs(row[j]));
    }
    Indices pivots;
    std::vector<State> relations;
    for (std::size_t j = 0; j < n; ++j) {
        const auto rest = rows.begin() + static_cast<std::ptrdiff_t>(pivots.size());
        std::iter_swap(rest, std::ranges::max_element(rest, rows.end(), {}, [j](const State& row) {
                           return std::abs(row[j]);
                       }));
        if (std::abs((*rest)[j]) <= 1e-10 * sizes[j]) {
            State& relation = relations.emplace_back(n);
            relation[j] = 1;
            for (std::size_t k = 0; k < pivots.size(); ++k)
                relation[pivots[k]] = -rows[k][j] / rows[k][pivots[k]];
            continue;
        }
        for (State& row : rows) {
            const double share = &row == &*rest ? 0 : row[j] / (*rest)[j];
            for (std::size_t k = j; k < n; ++k) row[k] -= share * (*rest)[k];
        }
        pivots.push_back(j);
    }
    return relations;
}

/// Scales to small whole numbers, if the weights are simple fractions.
std::optional<State> in_whole_numbers(State weights) {
    for (int scale = 1; scale <= 1000; ++scale) {
        if (std::ranges::any_of(weights, [&](double w) {
                return std::abs(scale * w - std::round(scale * w)) > 1e-6;
            }))
            continue;
        for (double& weight : weights) weight = std::round(scale * weight) + 0.0;
        return weights;
    }
    return std::nullopt;
}

bool is_kept_by(const State& law, const std::vector<Estimate>& rates) {
    Estimate change;
    for (std::size_t i = 0; i < law.size(); ++i) {
        change.value += law[i] * rates[i].value;
        change.error += 8 * std::abs(law[i]) * rates[i].error;
    }
    return change.vanishes();
}

/// A name that no formula can have.
std::string total_name(std::size_t law) { return "total " + std::to_string(law + 1); }

Expression sum_for(const System& system, const State& law) {
    Expression sum;
    for (const std::size_t i : nonzero(law)) {
        const Expression term =
            Expression(std::abs(law[i])) * Expression::symbol(system.names()[i]);
        sum = law[i] > 0 ? sum + term : sum - term;
    }
    return sum;
}

/// The variable to carry the pull: a large one that is healthy, so that invasion rates are
/// untouched. The law's last variable belongs to no other law.
std::size_t carrier_of(const System& system, const std::vector<State>& laws, const State& law) {
    Indices own = nonzero(law);
    std::erase_if(own, [&](std::size_t i) {
        return std::ranges::count_if(laws, [i](const State& other) { return other[i] != 0; }) > 1;
    });
    return std::ranges::max(own, {}, [&](std::size_t i) {
        return std::pair(!system.model().is_infected(system.names()[i]), system.variable(i).value);
    });
}

}  // namespace

std::vector<State> find_conservation_laws(const System& system) {
    Indices order(system.size());
    std::iota(order.begin(), order.end(), 0);
    return find_conservation_laws(system, order);
}

std::vector<State> find_conservation_laws(const System& system, const Indices& order) {
    assert(order.size() == system.size());
    if (system.size() < 2 || system.size() > most_variables_for_laws) return {};
    RateSampler sampler(system);
    std::vector<State> rows;
    while (rows.size() < system.size() + 6) {
        const auto rates = sampler.next(0);
        if (!rates) return {};
        State& row = rows.emplace_back();
        for (const std::size_t i : order) row.push_back((*rates)[i].value);
    }
    std::vector<State> laws;
    for (const State& relation : relations_among_columns(rows)) {
        State weights(relation.size());
        for (std::size_t k = 0; k < order.size(); ++k) weights[order[k]] = relation[k];
        const auto law = in_whole_numbers(weights);
        if (law && nonzero(*law).size() > 1) laws.push_back(*law);
    }
    for (int k = 0; k < 60 && !laws.empty(); ++k) {
        const auto rates = sampler.next(12);
        std::erase_if(laws, [&](const State& law) { return rates && !is_kept_by(law, *rates); });
    }
    return laws;
}

std::shared_ptr<const System> tie_to_totals(const System& system) {
    Model model = system.model();
    const std::vector<State>& laws = system.conservation_laws();
    for (std::size_t k = 0; k < laws.size(); ++k) {
        const std::size_t carrier = carrier_of(system, laws, laws[k]);
        const std::string& name = system.names()[carrier];
        const Expression pull(pull_rate(model) / laws[k][carrier]);
        model.parameters.push_back(plain_parameter(total_name(k), 0));
        model.equations[name] =
            system.rates()[carrier] +
            pull * (Expression::symbol(total_name(k)) - sum_for(system, laws[k]));
        for (Variant& variant : model.variants) variant.equations.erase(name);
    }
    return std::make_shared<const System>(std::make_shared<const Model>(std::move(model)),
                                          system.variant(), system.without(), System::Laws::Ignore,
                                          system.tallies());
}

double pull_rate(const Model& model) {
    // A power of two adds no rounding error.
    return std::exp2(std::round(std::log2(64 / model.end_time)));
}

double total_of(const State& law, const State& x) {
    return std::inner_product(law.begin(), law.end(), x.begin(), 0.0);
}

Field within_totals(const Field& field, const State& x) {
    const std::vector<State>& laws = field.system().conservation_laws();
    if (!field.system().tied()) return field;
    Values values = field.values();
    for (const std::size_t i : field.system().tallies()) values[field.system().names()[i]] = 0;
    for (std::size_t k = 0; k < laws.size(); ++k) values[total_name(k)] = total_of(laws[k], x);
    return {field.system().tied(), values};
}

std::string conservation_note(const Field& field) {
    const System& system = field.system();
    std::vector<std::string> clauses;
    for (const State& law : system.conservation_laws()) {
        clauses.push_back(system.model().display(sum_for(system, law)) + " stays at " +
                          short_number(total_of(law, field.start()), 6));
    }
    if (clauses.empty()) return "";
    return spoken_list(clauses) + (system.depends_on_time()
                                       ? "."
                                       : ". Equilibria and their stability are those within the "
                                         "same totals, each of which adds an eigenvalue of zero.");
}

}  // namespace ecophase
