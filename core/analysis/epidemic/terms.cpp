#include "core/analysis/epidemic/terms.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <tuple>
#include <unordered_map>

#include "core/expression/machine.h"

namespace ecophase {
namespace {

/// A product that would have more terms than this stays whole.
constexpr std::size_t most_terms_of_a_product = 512;
/// A part with more variables than this is taken to need none of them.
constexpr std::size_t most_variables_probed = 12;

void multiply_factors(Factors& factors, const Factors& other, int times) {
    for (const auto& [atom, exponent] : other) {
        if ((factors[atom] += exponent * times) == 0) factors.erase(atom);
    }
}

int degree_of(const Factors& factors) {
    int degree = 0;
    for (const auto& [atom, exponent] : factors) degree += std::abs(exponent);
    return degree;
}

void add_summands(const Expression& e, bool negative, std::vector<Expression>& terms) {
    if (e.op() == Op::Add || e.op() == Op::Subtract) {
        add_summands(e[0], negative, terms);
        add_summands(e[1], negative != (e.op() == Op::Subtract), terms);
    } else if (e.op() == Op::Negate) {
        add_summands(e[0], !negative, terms);
    } else if (!e.is(0)) {
        terms.push_back(negative ? -e : e);
    }
}

void add_indices(Indices& to, const Indices& more) {
    for (const std::size_t i : more) {
        if (!has(to, i)) to.push_back(i);
    }
    std::ranges::sort(to);
}

}  // namespace

class RateTerms::Expander {
public:
    using Sum = std::vector<RateTerm>;

    Expander(const System& system, std::vector<Atom>& atoms)
        : system_(system), atoms_(atoms), defaults_(system.model().defaults().values) {
        defaults_[time_name] = 0;
        // Below 1, so that a share and its complement are both positive.
        for (const auto& [name, value] : defaults_) {
            const double turn = std::sqrt(2 + static_cast<double>(generic_.size()));
            generic_[name] = 0.2 + 0.6 * std::fmod(std::numbers::pi * turn, 1.0);
        }
    }

    Sum expand(const Expression& e) {
        switch (e.op()) {
        case Op::Number: return e.is(0) ? Sum() : Sum{{.coefficient = e.number()}};
        case Op::Negate: return negated(expand(e[0]));
        case Op::Add:
        case Op::Subtract: return added(e);
        case Op::Multiply: return product(e, expand(e[0]), expand(e[1]));
        case Op::Divide: return product(e, expand(e[0]), {raised(e[1], -1)});
        case Op::If: return branches(e);
        case Op::Power:
            if (e[1].is(2)) return product(e, expand(e[0]), expand(e[0]));
            if (e[1].is(3) || e[1].is(-1)) return {raised(e[0], static_cast<int>(e[1].number()))};
            break;
        default: break;
        }
        return {whole(e)};
    }

private:
    static Sum negated(Sum sum) {
        for (RateTerm& term : sum) term.coefficient = -term.coefficient;
        return sum;
    }

    Sum added(const Expression& e) {
        Sum sum = expand(e[0]);
        const Sum more = e.op() == Op::Add ? expand(e[1]) : negated(expand(e[1]));
        const auto is_number = [](const Sum& s) {
            return s.size() == 1 && s[0].parameters.empty() && s[0].variables.empty();
        };
        if (is_number(sum) && is_number(more))
            return expand(Expression(sum[0].coefficient + more[0].coefficient));
        sum.insert(sum.end(), more.begin(), more.end());
        if (std::ranges::all_of(sum, [](const RateTerm& t) { return t.variables.empty(); })) {
            ++brackets_;
            for (RateTerm& term : sum) term.difference = brackets_;
        }
        return sum.size() == 2 ? saturation(e, sum).value_or(sum) : sum;
    }

    /// 1 − exp(−a x) needs x, which neither of its terms does, so it stays whole.
    std::optional<Sum> saturation(const Expression& e, const Sum& sum) {
        if (sum[0].variables.empty() == sum[1].variables.empty() || sum[0].gain() == sum[1].gain())
            return std::nullopt;
        const Atom& atom = atoms_[whole(e).variables.begin()->first];
        if (atom.needs.empty()) return std::nullopt;
        return atom.generic > 0 ? Sum{whole(e)} : negated({whole(-e)});
    }

    Sum branches(const Expression& e) {
        const auto taken = [&](double yes) {
            return Sum{whole({Op::If, {e[0], Expression(yes), Expression(1 - yes)}})};
        };
        if (e[1].op() == Op::Number && e[2].op() == Op::Number) return {whole(e)};
        Sum sum = product(e[1], expand(e[1]), taken(1));
        for (RateTerm& term : product(e[2], expand(e[2]), taken(0))) sum.push_back(std::move(term));
        return sum;
    }

    Sum product(const Expression& e, const Sum& left, const Sum& right) {
        if (left.size() > 1 && right.size() > 1 &&
            left.size() * right.size() > most_terms_of_a_product)
            return {whole(e)};
        const auto is_rate = [](const Sum& s) {
            return s.size() == 1 && (!s[0].parameters.empty() || std::abs(s[0].coefficient) != 1);
        };
        const bool bracketed =
            (is_rate(left) && right.size() > 1) || (is_rate(right) && left.size() > 1);
        const std::size_t bracket = bracketed ? ++brackets_ : 0;
        Sum sum;
        for (const RateTerm& a : left) {
            for (const RateTerm& b : right) {
                RateTerm& term = sum.emplace_back(a);
                term.coefficient *= b.coefficient;
                multiply_factors(term.parameters, b.parameters, 1);
                multiply_factors(term.variables, b.variables, 1);
                term.difference = std::max(a.difference, b.difference);
                if (term.bracket == 0) term.bracket = b.bracket != 0 ? b.bracket : bracket;
            }
        }
        return sum;
    }

    RateTerm raised(const Expression& e, int exponent) {
        if (e.op() == Op::Multiply || e.op() == Op::Divide) {
            return product(e, {raised(e[0], exponent)},
                           {raised(e[1], e.op() == Op::Divide ? -exponent : exponent)})[0];
        }
        const RateTerm base = whole(e);
        RateTerm term{.coefficient = std::pow(base.coefficient, exponent)};
        multiply_factors(term.parameters, base.parameters, exponent);
        multiply_factors(term.variables, base.variables, exponent);
        return term;
    }

    RateTerm whole(const Expression& e) {
        auto known = wholes_.find(e.identity());
        if (known == wholes_.end())
            known = wholes_.emplace(e.identity(), std::pair(e, new_whole(e))).first;
        return known->second.second;
    }

    /// Parts with the same symbols and the same generic value are one atom, however written.
    RateTerm new_whole(const Expression& e) {
        const std::set<std::string> names = symbols(e);
        Values generic;
        Values defaults;
        for (const std::string& name : names) {
            generic[name] = generic_.at(name);
            defaults[name] = defaults_.at(name);
        }
        const auto at = [&](const Values& values) {
            return e.op() == Op::Symbol ? values.at(e.name()) : evaluate(e, values).value;
        };
        if (names.empty()) return {.coefficient = at({})};
        const Indices involves = system_.indices({names.begin(), names.end()});
        const double usual = at(defaults);
        const double sign = e.op() != Op::Symbol && involves.empty() && usual < 0 ? -1 : 1;
        Atom atom{sign < 0 ? -e : e, involves, {}, sign * at(generic), sign * usual};

        Indices& candidates = by_symbols_[names];
        auto same = std::ranges::find_if(candidates, [&](std::size_t k) {
            return atoms_[k].formula == atom.formula ||
                   (atom.generic != 0 && nearly_equal(atoms_[k].generic, atom.generic));
        });
        if (same == candidates.end()) {
            for (const std::size_t i : involves) {
                Values without = generic;
                without[system_.names()[i]] = 0;
                if (involves.size() <= most_variables_probed && atom.generic != 0 &&
                    at(without) == 0)
                    atom.needs.push_back(i);
            }
            same = candidates.insert(same, atoms_.size());
            atoms_.push_back(std::move(atom));
        }
        RateTerm term{.coefficient = sign};
        (involves.empty() ? term.parameters : term.variables)[*same] = 1;
        return term;
    }

    const System& system_;
    std::vector<Atom>& atoms_;
    Values defaults_;
    Values generic_;
    std::map<std::set<std::string>, Indices> by_symbols_;
    /// The expression is kept, so that no other can take its identity.
    std::unordered_map<const void*, std::pair<Expression, RateTerm>> wholes_;
    std::size_t brackets_ = 0;
};

RateTerms::RateTerms(const System& system, const Substitutions& zeros)
    : system_(system), rows_(system.size()), common_(system.size()) {
    Expander expander(system, atoms_);
    for (std::size_t row = 0; row < system.size(); ++row) {
        written_.push_back(summands(system.as_written(system.names()[row])));
        for (std::size_t k = 0; k < written_[row].size(); ++k) {
            for (RateTerm& term :
                 expander.expand(substitute(system.resolved(written_[row][k]), zeros))) {
                term.row = row;
                term.written = k;
                for (const auto& [atom, exponent] : term.variables) {
                    add_indices(term.involves, atoms_[atom].involves);
                    if (exponent > 0) add_indices(term.needs, atoms_[atom].needs);
                }
                if (term.coefficient != 0 && std::isfinite(term.coefficient))
                    rows_[row].push_back(std::move(term));
            }
        }
        std::ranges::stable_sort(rows_[row], {}, [](const RateTerm& term) {
            return std::tuple(degree_of(term.variables), degree_of(term.parameters),
                              -std::abs(term.coefficient), term.gain());
        });
        if (!rows_[row].empty()) common_[row] = rows_[row][0].parameters;
        for (const RateTerm& term : rows_[row]) {
            alike_[term.variables].push_back(&term);
            std::erase_if(common_[row],
                          [&](const auto& factor) { return !includes(term.parameters, {factor}); });
        }
    }
}

Expression RateTerms::formula(const RateTerm& term) const {
    Expression above(std::abs(term.coefficient));
    Expression below(1);
    for (const Factors* factors : {&term.parameters, &term.variables}) {
        for (const auto& [atom, exponent] : *factors) {
            Expression& side = exponent > 0 ? above : below;
            side = side * power(atoms_[atom].formula, std::abs(exponent));
        }
    }
    return term.gain() ? above / below : Expression(Op::Negate, {above / below});
}

double RateTerms::generic_rate(const RateTerm& term) const {
    double rate = term.coefficient;
    for (const auto& [atom, exponent] : term.parameters)
        rate *= std::pow(atoms_[atom].generic, exponent);
    return rate;
}

double RateTerms::default_rate(const RateTerm& term) const {
    double rate = term.coefficient;
    for (const auto& [atom, exponent] : term.parameters)
        rate *= std::pow(atoms_[atom].at_defaults, exponent);
    return rate;
}

bool RateTerms::derives_from(const RateTerm& term, const RateTerm& base) const {
    if (&term == &base || !includes(term.parameters, base.parameters) ||
        !includes(term.variables, base.variables))
        return false;
    const bool same_size = nearly_equal(std::abs(term.coefficient), std::abs(base.coefficient));
    return base.parameters != common_[base.row] ||
           (same_size && (term.parameters == base.parameters || std::abs(base.coefficient) != 1)) ||
           (term.bracket != 0 && term.bracket == base.bracket && base.needs.size() > 1);
}

bool RateTerms::nets_with(const RateTerm& term, const RateTerm& base) const {
    return term.difference != 0 && term.difference == base.difference &&
           term.variables == base.variables && degree_of(term.variables) > 1 &&
           std::abs(default_rate(term)) < std::abs(default_rate(base));
}

bool RateTerms::is_discount(const RateTerm& term) const {
    const auto scales = [&](const RateTerm* base) {
        if (base->row != term.row || base->gain() == term.gain()) return false;
        if (nets_with(term, *base)) return true;
        if (base >= &term) return false;
        // In (1 − u) S I there is no rate to share, but the bracket tells.
        return (derives_from(term, *base) ||
                (term.written == base->written && includes(term.parameters, base->parameters) &&
                 base->needs.size() > 1)) &&
               std::abs(default_rate(term)) <= std::abs(default_rate(*base));
    };
    return std::ranges::any_of(like(term), scales);
}

bool includes(const Factors& factors, const Factors& part) {
    return std::ranges::all_of(part, [&](const auto& factor) {
        const auto found = factors.find(factor.first);
        return found != factors.end() && found->second / factor.second >= 1;
    });
}

bool nearly_equal(double a, double b) {
    // Thousands of roundings, and still far below any difference that an author means.
    constexpr double same_digits = 1e-12;
    return std::abs(a - b) <= same_digits * std::abs(a);
}

bool cancel(const RateTerm& a, const RateTerm& b) {
    return nearly_equal(a.coefficient, -b.coefficient) && a.parameters == b.parameters &&
           a.variables == b.variables;
}

std::vector<Expression> summands(const Expression& sum) {
    std::vector<Expression> terms;
    add_summands(sum, false, terms);
    return terms;
}

}  // namespace ecophase
