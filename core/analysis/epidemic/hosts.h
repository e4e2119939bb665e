#pragma once

#include <optional>
#include <set>
#include <vector>

#include "core/analysis/epidemic/terms.h"

namespace ecophase {

/// The population that a disease infects. Vectors and free pathogens are no part of it.
struct Hosts {
    /// Every class. Empty if it is in doubt which population is the host.
    Indices all;
    Indices infected;
    /// The classes that infection takes from.
    Indices susceptible;
    /// False if a class has no variable, as S has none in I′ = β (N − I) I − γ I.
    bool complete = false;
    /// The susceptible have no variable, so hosts may live where every variable is zero.
    bool hidden = false;
    /// For a single population without a variable for its susceptible: N.
    std::optional<Expression> implied_total;
    /// The terms that bring new susceptible hosts, by birth or the loss of immunity.
    std::vector<Expression> renewal;
};

/// Those that the model states, or else those that transitions join to the infected.
Hosts find_hosts(const RateTerms& terms, const Disease& disease,
                 const std::set<const RateTerm*>& infections);

}  // namespace ecophase
