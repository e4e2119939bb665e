#include "core/analysis/epidemic/epidemic.h"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "core/analysis/epidemic/infection_terms.h"
#include "core/expression/differentiate.h"
#include "core/model/applicability.h"
#include "core/model/conservation.h"

namespace ecophase {

Epidemic::Epidemic(const System& system, const Disease& disease)
    : Epidemic(RateTerms(system), disease) {}

Epidemic::Epidemic(const RateTerms& terms, const Disease& disease)
    : disease_(&disease), infected_(terms.system().indices(disease.infected)) {
    const System& system = terms.system();
    const std::set<const RateTerm*> inferred = find_infection_terms(terms, infected_);
    hosts_ = find_hosts(terms, disease, inferred);
    std::vector<Expression> slopes;
    for (const std::size_t i : infected_) {
        const auto stated = disease.new_infections.find(system.names()[i]);
        written_.push_back(disease.new_infections.empty() ? written_sum(terms, i, inferred)
                           : stated != disease.new_infections.end() ? stated->second
                                                                    : Expression());
        new_infections_.push_back(system.resolved(written_.back()));
        // A subsystem shows what is left of a stated term.
        if (!disease.new_infections.empty() && !system.without().empty())
            written_.back() = new_infections_.back();
        const std::set<std::string> mentioned = symbols(new_infections_.back());
        for (const std::size_t j : infected_) {
            const std::string& name = system.names()[j];
            slopes.push_back(mentioned.contains(name) ? differentiate(new_infections_.back(), name)
                                                      : Expression());
        }
    }
    transmission_ = system.compiled(slopes);
}

bool Epidemic::present(const State& x) const { return any_nonzero(x, infected_); }

std::optional<double> Epidemic::prevalence(const State& x) const {
    if (!counts_hosts() || !(sum_over(x, hosts_.all) > 0)) return std::nullopt;
    const double share = sum_over(x, hosts_.infected) / sum_over(x, hosts_.all);
    // Where variables may be negative, they are not counts.
    return share >= 0 && share <= 1 ? std::optional(share) : std::nullopt;
}

NextGeneration Epidemic::next_generation_at(Field& field, const State& x) const {
    assert(x.size() == field.size());
    if (!applies(field.system(), Analysis::ReproductionNumber))
        return {.why_not = NoR0::NotApplicable};
    if (present(x)) return {.why_not = NoR0::Infected};
    const std::size_t m = infected_.size();
    Machine machine = field.machine(transmission_);
    load_inputs(machine, x);
    const std::vector<Estimate> slopes = machine.estimate();
    MatrixEstimate infections{Matrix(m, m), Matrix(m, m)};
    for (std::size_t k = 0; k < slopes.size(); ++k) {
        infections.value(k / m, k % m) = slopes[k].value;
        infections.error(k / m, k % m) = slopes[k].error;
    }
    const MatrixEstimate jacobian = field.jacobian_estimate(x);
    return next_generation(infections,
                           {jacobian.value.block(infected_), jacobian.error.block(infected_)});
}

std::optional<double> Epidemic::reproduction_number(Field& field, const State& x) const {
    return next_generation_at(field, x).r0;
}

std::vector<Epidemic> epidemics(const System& system) {
    std::vector<Epidemic> kept;
    if (!system.dynamics().has_disease) return kept;
    const RateTerms terms(system);
    for (const Disease& disease : system.model().diseases) {
        if (!system.indices(disease.infected).empty()) kept.emplace_back(terms, disease);
    }
    return kept;
}

Indices infected_variables(const std::vector<Epidemic>& diseases) {
    std::set<std::size_t> all;
    for (const Epidemic& epidemic : diseases)
        all.insert(epidemic.infected().begin(), epidemic.infected().end());
    return {all.begin(), all.end()};
}

State healthy_start(Field& field, const Indices& infected) {
    const State start = field.start();
    State x = start;
    for (const std::size_t i : infected) x[i] = 0;
    if (field.system().conservation_laws().empty() || x == start) return x;
    const Matrix jacobian = field.jacobian(start);
    for (const State& law : field.system().conservation_laws()) {
        Indices classes = nonzero(law);
        std::erase_if(classes, [&](std::size_t i) { return has(infected, i) || law[i] < 0; });
        if (classes.empty()) continue;
        const std::size_t drained = std::ranges::min(classes, {}, [&](std::size_t i) {
            double slope = 0;
            for (const std::size_t j : infected) {
                if (std::isfinite(jacobian(i, j))) slope += law[i] * jacobian(i, j);
            }
            return std::pair(field.system().variable(i).role != Role::Susceptible, slope);
        });
        x[drained] += std::max(0.0, total_of(law, start) - total_of(law, x)) / law[drained];
    }
    return x;
}

double sum_over(const State& x, const Indices& variables) {
    double sum = 0;
    for (const std::size_t i : variables) sum += x[i];
    return sum;
}

}  // namespace ecophase
