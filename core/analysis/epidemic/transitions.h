#pragma once

#include <set>
#include <tuple>

#include "core/analysis/epidemic/terms.h"

namespace ecophase {

/// Individuals pass from one class to another.
struct Transition {
    std::size_t from = 0;
    std::size_t to = 0;
    /// By meeting the infected, and not by themselves.
    bool by_infection = false;

    bool operator<(const Transition& other) const {
        return std::tie(from, to, by_infection) <
               std::tie(other.from, other.to, other.by_infection);
    }
};

/// Those that the equations show: what one class loses, others gain, and no more than that.
/// Shedding is none, as the host stays, and nor is feeding. `infections` are the terms of F.
std::set<Transition> find_transitions(const RateTerms& terms, const Indices& infected,
                                      const std::set<const RateTerm*>& infections);

}  // namespace ecophase
