#include "core/analysis/epidemic/infection_terms.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <span>

#include "core/expression/simplify.h"

namespace ecophase {
namespace {

class InfectionReader {
public:
    InfectionReader(const RateTerms& terms, const Indices& infected)
        : terms_(terms), infected_(infected) {}

    std::set<const RateTerm*> read() {
        for (const std::size_t row : infected_) read_row(row);
        if (std::ranges::any_of(chosen_, [&](auto* term) { return has_infected(*term); }))
            return chosen_;
        // With no contact anywhere, as for a pathogen that only multiplies, every gain counts.
        for (const std::size_t row : infected_) {
            for (const RateTerm& term : terms_.of(row)) {
                if (term.gain() ? !is_transfer(term) : !has(term.needs, row)) chosen_.insert(&term);
            }
        }
        return chosen_;
    }

private:
    void read_row(std::size_t row) {
        const std::vector<RateTerm>& all = terms_.of(row);
        for (const RateTerm& term : all) {
            if (term.gain() ? gain_infects(term) : loss_discounts(term)) chosen_.insert(&term);
        }
        // Everyone leaves a class at last: a loss that seemed a discount was that.
        const auto is_exit = [&](const RateTerm& term) {
            return !term.gain() && is_linear_in_own(term);
        };
        const auto is_other_exit = [&](const RateTerm& term) {
            return !term.gain() && has(term.needs, row) && !chosen_.contains(&term);
        };
        if (std::ranges::any_of(all, is_other_exit)) return;
        for (const RateTerm& term : all) {
            if (is_exit(term)) chosen_.erase(&term);
        }
    }

    [[nodiscard]] bool is_healthy(std::size_t i) const {
        return !has(infected_, i) && !terms_.system().is_tally(i);
    }

    [[nodiscard]] bool has_infected(const RateTerm& term) const {
        return std::ranges::any_of(term.involves, [&](std::size_t i) { return has(infected_, i); });
    }

    static bool is_linear_in_own(const RateTerm& term) {
        return term.involves == Indices{term.row} && term.variables.size() == 1 &&
               term.variables.begin()->second == 1;
    }

    /// The terms of its equation that have been read before it.
    [[nodiscard]] std::span<const RateTerm> before(const RateTerm& term) const {
        return {terms_.of(term.row).data(), &term};
    }

    template <typename Test>
    [[nodiscard]] bool any_like(const RateTerm& term, const Test& test) const {
        return std::ranges::any_of(terms_.like(term), [&](auto* other) { return test(*other); });
    }

    /// A healthy class that the term needs has a like term of the other sign.
    [[nodiscard]] bool drawn_from_healthy(const RateTerm& term, bool exactly) const {
        return any_like(term, [&](const RateTerm& other) {
            return is_healthy(other.row) && has(term.needs, other.row) &&
                   (exactly ? cancel(term, other) : other.gain() != term.gain());
        });
    }

    /// Births that would else be healthy: −p b I in S′ = b (S + I − p I). In R′ = (1 − p) γ I it is
    /// a share of those who leave I instead.
    [[nodiscard]] bool is_vertical(const RateTerm& gain) const {
        return any_like(gain, [&](const RateTerm& missing) {
            const auto is_share_of = [&](const RateTerm& whole) {
                return whole.row == missing.row && whole.gain() &&
                       terms_.derives_from(missing, whole) && leaves_infected(whole) &&
                       !is_birth_rate(whole);
            };
            return is_healthy(missing.row) && !has(gain.needs, missing.row) &&
                   cancel(gain, missing) && !any_like(gain, is_share_of);
        });
    }

    [[nodiscard]] bool leaves_infected(const RateTerm& gain) const {
        return any_like(gain, [&](const RateTerm& exit) {
            return has(infected_, exit.row) && cancel(gain, exit);
        });
    }

    /// The healthy are born at the same rate of every class, their own too.
    [[nodiscard]] bool is_birth_rate(const RateTerm& gain) const {
        return std::ranges::any_of(terms_.of(gain.row), [&](const RateTerm& other) {
            return other.gain() && has(other.needs, gain.row) &&
                   other.parameters == gain.parameters &&
                   nearly_equal(other.coefficient, gain.coefficient);
        });
    }

    /// Another infected class loses it.
    [[nodiscard]] bool is_transfer(const RateTerm& gain) const {
        return any_like(gain, [&](const RateTerm& other) {
            return other.row != gain.row && has(infected_, other.row) && !other.gain() &&
                   has(other.needs, other.row) && !chosen_.contains(&other) &&
                   !terms_.is_discount(other) &&
                   (cancel(gain, other) || terms_.derives_from(gain, other));
        });
    }

    /// It shrinks as classes fill up, and what it loses so stays in no other infected class.
    [[nodiscard]] bool is_limited(const RateTerm& gain) const {
        return std::ranges::any_of(limits_of(terms_, gain), [&](const RateTerm* limit) {
            return !any_like(*limit, [&](const RateTerm& other) {
                return other.row != gain.row && has(infected_, other.row) &&
                       cancel(*limit, other) && is_transfer(gain);
            });
        });
    }

    /// The equation has a limit of `base` scaled as `term` scales `base`: the two are one product.
    [[nodiscard]] bool shares_a_limit(const RateTerm& term, const RateTerm& base) const {
        const double scale = terms_.generic_rate(term) / terms_.generic_rate(base);
        return std::ranges::any_of(limits_of(terms_, base), [&](const RateTerm* limit) {
            return any_like(*limit, [&](const RateTerm& other) {
                return other.row == term.row && nearly_equal(terms_.generic_rate(other),
                                                             scale * terms_.generic_rate(*limit));
            });
        });
    }

    /// As p γ I does in −(1 − p) γ I.
    [[nodiscard]] bool eases_an_exit(const RateTerm& gain) const {
        const auto is_eased = [&](const RateTerm& exit) {
            return !exit.gain() && !chosen_.contains(&exit) && exit.variables == gain.variables &&
                   has(exit.needs, exit.row) && terms_.derives_from(gain, exit) &&
                   (gain.written == exit.written ||
                    (terms_.is_discount(gain) && !is_vertical(gain)));
        };
        return std::ranges::any_of(before(gain), is_eased) && !is_limited(gain) &&
               !drawn_from_healthy(gain, true);
    }

    /// A class that others feed and that nobody is infected into.
    [[nodiscard]] bool is_pathogen(std::size_t row) const {
        bool shed = false;
        for (const RateTerm& term : terms_.of(row)) {
            if (!term.gain()) continue;
            if (drawn_from_healthy(term, false) || is_transfer(term)) return false;
            if (has(term.needs, row) || !has_infected(term)) continue;
            if (is_limited(term)) return false;
            shed = true;
        }
        return shed;
    }

    [[nodiscard]] bool gain_infects(const RateTerm& gain) const {
        const auto undoes_a_discount = [&](const RateTerm& loss) {
            return !loss.gain() && chosen_.contains(&loss) && terms_.derives_from(gain, loss);
        };
        if (std::ranges::any_of(before(gain), undoes_a_discount)) return true;
        const auto is_netted_exit = [&](const RateTerm& exit) {
            return exit.row == gain.row && !exit.gain() && has(exit.needs, exit.row) &&
                   terms_.nets_with(gain, exit) && !drawn_from_healthy(exit, true);
        };
        if (eases_an_exit(gain) ||
            (any_like(gain, is_netted_exit) && !drawn_from_healthy(gain, true)))
            return false;
        if (drawn_from_healthy(gain, false)) return true;
        if (!has_infected(gain)) return !gain.needs.empty() || is_limited(gain);
        if (has(gain.needs, gain.row) && is_pathogen(gain.row)) return false;
        if (is_limited(gain) || is_vertical(gain)) return true;
        if (is_transfer(gain)) return false;
        return std::ranges::any_of(gain.needs, [&](std::size_t i) { return is_healthy(i); }) ||
               (has(gain.involves, gain.row) && !is_linear_in_own(gain));
    }

    [[nodiscard]] bool discounts(const RateTerm& loss, const RateTerm& gain) const {
        if (!includes(loss.variables, gain.variables)) return false;
        if (loss.variables != gain.variables) {
            const std::vector<const RateTerm*> limits = limits_of(terms_, gain);
            return std::ranges::find(limits, &loss) != limits.end();
        }
        if (drawn_from_healthy(loss, true) && drawn_from_healthy(gain, false)) return true;
        if (!includes(loss.parameters, gain.parameters)) return false;
        if (!limits_of(terms_, gain).empty()) return shares_a_limit(loss, gain);
        return is_linear_in_own(loss) ? loss.written == gain.written && terms_.is_discount(loss)
                                      : terms_.is_discount(loss) || terms_.derives_from(loss, gain);
    }

    [[nodiscard]] bool loss_discounts(const RateTerm& loss) const {
        bool follows_transfer = false;
        for (const RateTerm& gain : before(loss)) {
            if (!gain.gain() || !discounts(loss, gain)) continue;
            if (chosen_.contains(&gain)) return true;
            follows_transfer = true;
        }
        if (follows_transfer || has(loss.needs, loss.row)) return false;
        // What an empty class still loses can only be part of a gain.
        return !has(loss.involves, loss.row) && !any_like(loss, [&](const RateTerm& gain) {
            return gain.row == loss.row && gain.gain() && !gain_infects(gain);
        });
    }

    const RateTerms& terms_;
    const Indices& infected_;
    std::set<const RateTerm*> chosen_;
};

/// The term is one of the other sign, with all the gain's variables and more.
bool surely_limits(const RateTerms& terms, const RateTerm& term, const RateTerm& gain) {
    if (terms.derives_from(term, gain)) return true;
    const bool crowds_itself = has(term.needs, gain.row) &&
                               term.involves.size() <= gain.involves.size() + 1 &&
                               (!has(gain.needs, gain.row) || term.involves == gain.involves);
    const bool same_bracket = term.bracket != 0 && term.bracket == gain.bracket;
    // With bare numbers for rates, the bracket tells.
    if (term.parameters == gain.parameters) return crowds_itself || same_bracket;
    // In β (N − I) I, the limit has the class in place of the total.
    return crowds_itself && term.parameters.size() + 1 == gain.parameters.size() &&
           includes(gain.parameters, term.parameters) &&
           nearly_equal(term.coefficient, -gain.coefficient) &&
           (!term.parameters.empty() || term.written == gain.written);
}

}  // namespace

std::vector<const RateTerm*> limits_of(const RateTerms& terms, const RateTerm& gain) {
    std::vector<const RateTerm*> multiples;
    for (const RateTerm& term : terms.of(gain.row)) {
        if (term.gain() != gain.gain() && term.variables != gain.variables &&
            includes(term.variables, gain.variables))
            multiples.push_back(&term);
    }
    std::vector<const RateTerm*> sure;
    std::ranges::copy_if(multiples, std::back_inserter(sure),
                         [&](const RateTerm* term) { return surely_limits(terms, *term, gain); });
    // The other classes fill the same room, at the same rate.
    std::erase_if(multiples, [&](const RateTerm* term) {
        return std::ranges::none_of(sure, [&](const RateTerm* other) {
            return other->parameters == term->parameters &&
                   nearly_equal(other->coefficient, term->coefficient);
        });
    });
    return multiples;
}

std::set<const RateTerm*> find_infection_terms(const RateTerms& terms, const Indices& infected) {
    return InfectionReader(terms, infected).read();
}

Expression written_sum(const RateTerms& terms, std::size_t row,
                       const std::set<const RateTerm*>& chosen) {
    const std::vector<Expression>& written = terms.written(row);
    std::vector<std::vector<Expression>> parts(written.size());
    std::vector<bool> whole(written.size(), true);
    for (const RateTerm& term : terms.of(row)) {
        if (chosen.contains(&term)) {
            parts[term.written].push_back(terms.formula(term));
        } else {
            whole[term.written] = false;
        }
    }
    std::vector<Expression> sum;
    for (std::size_t k = 0; k < written.size(); ++k) {
        if (!parts[k].empty()) sum.push_back(whole[k] ? written[k] : simplify(sum_of(parts[k])));
    }
    return sum_of(sum);
}

}  // namespace ecophase
