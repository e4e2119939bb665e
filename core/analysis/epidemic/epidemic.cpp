#include "core/analysis/epidemic/epidemic.h"

#include <algorithm>
#include <limits>

#include "core/analysis/numerics/linear_algebra.h"
#include "core/expression/differentiate.h"
#include "core/expression/simplify.h"

namespace ecophase {
namespace {

/// The gains of an infected class that need someone infected and, if `by_contact`, someone who is
/// not. What passes from one infected class to another is no new infection.
Expression gains(const System& system, const Indices& infected, std::size_t into, bool by_contact) {
    Expression sum;
    for (const SignedTerm& term : expanded_terms(system.rates()[into])) {
        const std::set<std::string> names = symbols(term.magnitude);
        const Indices involved = system.indices({names.begin(), names.end()});
        const auto is_infected = [&](std::size_t i) { return has(infected, i); };
        if (!term.negative && std::ranges::any_of(involved, is_infected) &&
            !(by_contact && std::ranges::all_of(involved, is_infected))) {
            sum = sum + term.magnitude;
        }
    }
    return sum;
}

std::vector<Expression> infection_terms(const System& system, const Disease& disease,
                                        const Indices& infected) {
    std::vector<Expression> terms;
    for (const std::size_t i : infected) {
        const auto stated = disease.new_infections.find(system.names()[i]);
        if (stated != disease.new_infections.end()) {
            terms.push_back(system.resolved(stated->second));
        } else {
            terms.push_back(disease.new_infections.empty() ? gains(system, infected, i, true)
                                                           : Expression());
        }
    }
    // In a model such as I' = b (N - I) I - g I, the susceptible have no variable of their own.
    const auto zero = [](const Expression& term) { return term.is(0); };
    if (disease.new_infections.empty() && !terms.empty() && std::ranges::all_of(terms, zero)) {
        terms[0] = gains(system, infected, infected[0], false);
    }
    return terms;
}

double total(const State& x, const Indices& variables) {
    double sum = 0;
    for (const std::size_t i : variables) sum += x[i];
    return sum;
}

}  // namespace

Epidemic::Epidemic(const System& system, const Disease& disease)
    : disease_(&disease),
      infected_(system.indices(disease.infected)),
      hosts_(system.indices(disease.hosts)),
      new_infections_(infection_terms(system, disease, infected_)) {
    std::vector<Expression> slopes;
    for (const Expression& term : new_infections_) {
        for (const std::size_t j : infected_)
            slopes.push_back(differentiate(term, system.names()[j]));
    }
    transmission_ = system.compiled(slopes);
}

bool Epidemic::present(const State& x) const { return any_nonzero(x, infected_); }

std::optional<double> Epidemic::prevalence(const State& x) const {
    if (hosts_.size() <= infected_.size() || !(total(x, hosts_) > 0)) return std::nullopt;
    return total(x, infected_) / total(x, hosts_);
}

std::optional<double> Epidemic::reproduction_number(Field& field, const State& x) const {
    const std::size_t m = infected_.size();
    const Matrix jacobian = field.jacobian(x).block(infected_);
    Machine machine = field.machine(transmission_);
    load_inputs(machine, x);
    State slopes(m * m);
    machine.run(slopes);
    if (present(x) || !all_finite(jacobian.entries()) || !all_finite(slopes)) return std::nullopt;

    Matrix f(m, m);
    Matrix v(m, m);
    for (std::size_t i = 0; i < m; ++i) {
        for (std::size_t j = 0; j < m; ++j) {
            f(i, j) = slopes[i * m + j];
            v(i, j) = f(i, j) - jacobian(i, j);
            if (std::abs(v(i, j)) <= 1e-14 * f(i, j)) v(i, j) = 0;
            if (f(i, j) < 0 || (i == j ? v(i, j) < 0 : v(i, j) > 0)) return std::nullopt;
        }
    }
    if (nonzero(slopes).empty()) return 0;
    const auto leaves = [](Complex z) { return z.real() >= 0; };
    if (!std::ranges::all_of(eigenvalues(v), leaves)) return std::nullopt;
    const std::optional<Matrix> generation = solve(v, f);
    if (!generation) return std::numeric_limits<double>::infinity();
    double radius = 0;
    for (const Complex z : eigenvalues(*generation)) radius = std::max(radius, std::abs(z));
    return radius;
}

std::vector<Epidemic> epidemics(const System& system) {
    std::vector<Epidemic> kept;
    for (const Disease& disease : system.model().diseases) {
        if (!system.indices(disease.infected).empty()) kept.emplace_back(system, disease);
    }
    return kept;
}

Indices infected_variables(const std::vector<Epidemic>& diseases) {
    std::set<std::size_t> all;
    for (const Epidemic& epidemic : diseases)
        all.insert(epidemic.infected().begin(), epidemic.infected().end());
    return {all.begin(), all.end()};
}

}  // namespace ecophase
