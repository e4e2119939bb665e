#pragma once

#include <set>
#include <vector>

#include "core/analysis/epidemic/terms.h"

namespace ecophase {

/// The terms of the infected classes that are new infections, and so make up F in F V⁻¹.
///
/// The split is not unique (van den Driessche and Watmough, 2002, section 4.5), so this follows the
/// usual one: new infections are what the healthy lose by contact, and infected births. Progress,
/// movement and shedding are transfers. A factor such as (1 − u), or (1 − I − R) for S, stays with
/// the term that it multiplies. docs/diseases.md lists the rules.
std::set<const RateTerm*> find_infection_terms(const RateTerms& terms, const Indices& infected);

/// The sum of the chosen terms of one equation, in its author's form wherever that has them apart
/// from the others.
Expression written_sum(const RateTerms& terms, std::size_t row,
                       const std::set<const RateTerm*>& chosen);

/// The terms that bound a gain by the state, as −β I² and −β I R do β I in β (1 − I − R) I.
std::vector<const RateTerm*> limits_of(const RateTerms& terms, const RateTerm& gain);

}  // namespace ecophase
