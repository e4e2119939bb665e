#pragma once

#include <optional>
#include <vector>

#include "core/model/field.h"

namespace ecophase {

/// One disease of a model, within one system.
class Epidemic {
public:
    Epidemic(const System& system, const Disease& disease);

    [[nodiscard]] const Disease& disease() const { return *disease_; }
    [[nodiscard]] const Indices& infected() const { return infected_; }
    /// The rate of new infections into each of `infected`: as the file states it, or inferred.
    [[nodiscard]] const std::vector<Expression>& new_infections() const { return new_infections_; }

    [[nodiscard]] bool present(const State& x) const;
    /// The infected share of the hosts. Nothing if no healthy class is known, or there are none.
    [[nodiscard]] std::optional<double> prevalence(const State& x) const;

    /// The spectral radius of the next-generation matrix F V⁻¹ (van den Driessche and Watmough,
    /// 2002) at an equilibrium. Infinite if the infected never leave. Nothing if the disease is
    /// present there, if there is no Jacobian, or if the split into F and V breaks the theorem's
    /// conditions.
    std::optional<double> reproduction_number(Field& field, const State& x) const;

private:
    const Disease* disease_;
    Indices infected_;
    Indices hosts_;
    std::vector<Expression> new_infections_;
    Program transmission_;
};

/// The diseases of which this system keeps an infected variable. The system must outlive them.
std::vector<Epidemic> epidemics(const System& system);

/// The infected variables of all of them, in order.
Indices infected_variables(const std::vector<Epidemic>& diseases);

}  // namespace ecophase
