#pragma once

#include <optional>
#include <vector>

#include "core/analysis/epidemic/hosts.h"
#include "core/analysis/epidemic/next_generation.h"
#include "core/analysis/fate/fate.h"

namespace ecophase {

/// One disease of a model, within one system.
class Epidemic {
public:
    Epidemic(const System& system, const Disease& disease);
    Epidemic(const RateTerms& terms, const Disease& disease);

    [[nodiscard]] const Disease& disease() const { return *disease_; }
    [[nodiscard]] const Indices& infected() const { return infected_; }
    /// The rate of new infections into each of `infected`: as the file states it, or inferred.
    [[nodiscard]] const std::vector<Expression>& new_infections() const { return new_infections_; }
    /// The same with the author's helpers left in, to be read.
    [[nodiscard]] const std::vector<Expression>& written_infections() const { return written_; }
    [[nodiscard]] const Hosts& hosts() const { return hosts_; }
    /// True if the hosts are all known, so that there is a prevalence.
    [[nodiscard]] bool counts_hosts() const { return hosts_.complete && !disease_->hosts.empty(); }

    [[nodiscard]] bool present(const State& x) const;
    /// The infected share of the hosts. Nothing unless it `counts_hosts`, and there are some.
    [[nodiscard]] std::optional<double> prevalence(const State& x) const;

    /// F, V and R₀ at an equilibrium, or why there is no R₀.
    NextGeneration next_generation_at(Field& field, const State& x) const;
    /// The R₀ of that.
    std::optional<double> reproduction_number(Field& field, const State& x) const;

private:
    const Disease* disease_;
    Indices infected_;
    Hosts hosts_;
    std::vector<Expression> written_;
    std::vector<Expression> new_infections_;
    Program transmission_;
};

/// The diseases of which this system keeps an infected variable. The system must outlive them.
std::vector<Epidemic> epidemics(const System& system);

/// The same, made once for each system.
const std::vector<Epidemic>& epidemics_of(const System& system);

/// The infected variables of all of them, in order.
Indices infected_variables(const std::vector<Epidemic>& diseases);

/// The field's start with nobody infected. In a conserved total, the infected go back to the class
/// that infection drains the most.
State healthy_start(Field& field, const Indices& infected);

/// The equations that remain after any intervention, started where that leaves the healthy start,
/// with anyone whom it infects made healthy again. Without one, the field itself. Nothing if it has
/// no end, or the orbit does not get there. Throws Cancelled.
std::optional<Field> lasting_field(Field field, const Indices& infected,
                                   const FateOptions& options);

double sum_over(const State& x, const Indices& variables);

}  // namespace ecophase
