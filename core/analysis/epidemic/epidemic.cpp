#include "core/analysis/epidemic/epidemic.h"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "core/analysis/epidemic/infection_terms.h"
#include "core/expression/differentiate.h"
#include "core/model/applicability.h"
#include "core/model/conservation.h"
#include "core/model/lags.h"

namespace ecophase {

namespace {

struct KnownEpidemics {
    explicit KnownEpidemics(const System& system) : all(epidemics(system)) {}
    std::vector<Epidemic> all;
};

/// Delays leave R₀ as it is while each delayed term is a gain. A loss is harmless only in a class
/// that infects nobody, as the exposed are who leave after a latent period.
bool has_delayed_loss(const Field& field, const Indices& infected, const State& x) {
    const System& system = field.system();
    const Matrix slopes = opened_field(field).jacobian(with_resting_lags(system, x));
    const auto drives_others = [&](std::size_t i) {
        for (std::size_t j = 0; j < slopes.columns(); ++j) {
            const bool own = (j < x.size() ? j : system.lags()[j - x.size()].variable) == i;
            if (own && std::ranges::any_of(infected, [&](std::size_t row) {
                    return row == i ? slopes(row, j) > 0 : slopes(row, j) != 0;
                }))
                return true;
        }
        return false;
    };
    for (std::size_t k = 0; k < system.lags().size(); ++k) {
        const auto loses = [&](std::size_t i) {
            return slopes(i, x.size() + k) < 0 &&
                   (i == system.lags()[k].variable || drives_others(i));
        };
        if (has(infected, system.lags()[k].variable) && std::ranges::any_of(infected, loses))
            return true;
    }
    return false;
}

}  // namespace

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
        new_infections_.push_back(without_delays(system.resolved(written_.back())));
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
    if (field.system().dynamics().time != Dynamics::Time::Autonomous)
        return {.why_not = NoR0::NotApplicable};
    if (present(x)) return {.why_not = NoR0::Infected};
    if (field.system().opened() && has_delayed_loss(field, infected_, x))
        return {.why_not = NoR0::Delayed};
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

const std::vector<Epidemic>& epidemics_of(const System& system) {
    return system.derived<KnownEpidemics>().all;
}

std::optional<Field> lasting_field(Field field, const Indices& infected,
                                   const FateOptions& options) {
    if (!field.system().dynamics().passing) return field;
    std::optional<Aftermath> after = find_aftermath(field, healthy_start(field, infected), options);
    if (!after || after->end.reason != StopReason::Done) return std::nullopt;
    return after->field.started_at(healthy_start(after->field, infected));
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
