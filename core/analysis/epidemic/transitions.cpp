#include "core/analysis/epidemic/transitions.h"

#include <algorithm>
#include <cstdint>
#include <iterator>

namespace ecophase {
namespace {

enum class Balance : std::uint8_t { None, Partial, Exact };

/// How the gain, with its like in other classes, stands to one loss.
Balance balance_of(const RateTerms& terms, const RateTerm& gain, const RateTerm& loss) {
    if (cancel(gain, loss)) return Balance::Exact;
    if (!includes(gain.parameters, loss.parameters)) return Balance::None;
    double net = 0;
    double gross = 0;
    double usual = 0;
    for (const RateTerm* other : terms.like(loss)) {
        if (other->row == loss.row || terms.system().is_tally(other->row) ||
            !includes(other->parameters, loss.parameters) ||
            (loss.parameters.empty() && !other->parameters.empty() &&
             !terms.derives_from(*other, loss) && other->row != gain.row))
            continue;
        net += terms.generic_rate(*other);
        if (other->gain()) gross += terms.generic_rate(*other);
        if (other->row == gain.row) usual += terms.default_rate(*other);
    }
    const double lost = -terms.generic_rate(loss);
    if (nearly_equal(lost, net) || nearly_equal(lost, gross)) return Balance::Exact;
    const bool akin = gain.parameters == loss.parameters || terms.derives_from(gain, loss);
    return akin && usual <= -terms.default_rate(loss) ? Balance::Partial : Balance::None;
}

Balance best_balance(const RateTerms& terms, const RateTerm& gain, std::size_t from) {
    Balance best = Balance::None;
    for (const RateTerm* loss : terms.like(gain)) {
        if (loss->row == from && !loss->gain() && !terms.is_discount(*loss))
            best = std::max(best, balance_of(terms, gain, *loss));
    }
    return best;
}

bool loses_like(const RateTerms& terms, const RateTerm& gain, std::size_t from) {
    return std::ranges::any_of(
        terms.like(gain), [&](const RateTerm* loss) { return loss->row == from && !loss->gain(); });
}

bool feeds_on(const RateTerms& terms, std::size_t eater, std::size_t food) {
    return std::ranges::any_of(terms.of(eater), [&](const RateTerm& gain) {
        return gain.gain() && has(gain.needs, eater) && has(gain.needs, food) &&
               !terms.is_discount(gain) && loses_like(terms, gain, food);
    });
}

/// The healthy classes that infection takes into `row`. One that only roughly balances counts if
/// it has a role, or if there is no other; the food of a healthy class of the hosts never does.
Indices sources_of(const RateTerms& terms, std::size_t row, const Indices& infected,
                   const std::set<const RateTerm*>& infections) {
    std::set<std::size_t> sure;
    std::set<std::size_t> likely;
    for (const RateTerm& gain : terms.of(row)) {
        if (!gain.gain() || !infections.contains(&gain)) continue;
        for (const std::size_t from : gain.needs) {
            if (has(infected, from) || !loses_like(terms, gain, from)) continue;
            const Balance balance = best_balance(terms, gain, from);
            const bool has_role = terms.system().variable(from).role != Role::None;
            if (balance == Balance::Exact) sure.insert(from);
            if (balance == Balance::Partial || has_role) likely.insert(from);
        }
    }
    const std::set<std::size_t>& found = sure.empty() ? likely : sure;
    Indices sources;
    std::ranges::copy_if(found, std::back_inserter(sources), [&](std::size_t food) {
        return std::ranges::none_of(found, [&](std::size_t eater) {
            return eater != food && feeds_on(terms, eater, food);
        });
    });
    return sources;
}

/// With bare numbers, shedding looks like progress. But a pathogen leads nowhere, while its source
/// recovers.
bool is_shedding(const Transition& doubted, const std::set<Transition>& all,
                 const Indices& infected) {
    const auto leaves = [&](const Transition& t) { return t.from == doubted.to; };
    const auto recovers = [&](const Transition& t) {
        return t.from == doubted.from && !has(infected, t.to);
    };
    return has(infected, doubted.to) && std::ranges::none_of(all, leaves) &&
           std::ranges::any_of(all, recovers);
}

}  // namespace

std::set<Transition> find_transitions(const RateTerms& terms, const Indices& infected,
                                      const std::set<const RateTerm*>& infections) {
    std::set<Transition> found;
    std::set<Transition> sure;
    const System& system = terms.system();
    for (std::size_t row = 0; row < system.size(); ++row) {
        if (system.is_tally(row)) continue;
        for (const RateTerm& gain : terms.of(row)) {
            if (!gain.gain() || gain.needs.size() != 1 || gain.needs[0] == row ||
                infections.contains(&gain) || terms.is_discount(gain))
                continue;
            const Balance balance = best_balance(terms, gain, gain.needs[0]);
            if (balance != Balance::None) found.insert({gain.needs[0], row});
            if (balance == Balance::Exact) sure.insert({gain.needs[0], row});
        }
        if (!has(infected, row)) continue;
        for (const std::size_t from : sources_of(terms, row, infected, infections))
            found.insert({from, row, true});
    }
    std::erase_if(found, [&, all = found](const Transition& t) {
        return !t.by_infection && !sure.contains(t) && is_shedding(t, all, infected);
    });
    return found;
}

}  // namespace ecophase
