#include "core/expression/small_differences.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>
#include <unordered_map>
#include <utility>

#include "core/expression/deviation.h"

namespace ecophase {
namespace {

/// Larger terms are left as they are, since the work on each pair grows with their size.
constexpr std::size_t largest_refined_term = 1000;
/// With more variables than this, they are tried all together and not one by one.
constexpr std::size_t most_tried_singly = 6;

/// coefficient × Π above / Π below
struct Summand {
    double coefficient = 1;
    std::vector<Expression> above;
    std::vector<Expression> below;

    void include(const Expression& e, bool inverted = false) {
        if (precedence(e.op()) == Precedence::Product && !(inverted && e.op() == Op::Divide)) {
            include(e[0], inverted);
            include(e[1], inverted || e.op() == Op::Divide);
        } else if (e.op() == Op::Negate) {
            coefficient = -coefficient;
            include(e[0], inverted);
        } else if (e.op() == Op::Number && !inverted) {
            coefficient *= e.number();
        } else {
            (inverted ? below : above).push_back(e);
        }
    }

    /// It has no function and no bracket.
    [[nodiscard]] bool plain() const {
        const auto leaf = [](const Expression& e) { return e.operands().empty(); };
        return std::ranges::all_of(above, leaf) && std::ranges::all_of(below, leaf);
    }

    [[nodiscard]] Expression whole() const {
        Expression result(coefficient);
        for (const Expression& factor : above) result = result * factor;
        for (const Expression& factor : below) result = result / factor;
        return result;
    }
};

/// Takes the factors that both have out of both.
std::vector<Expression> take_shared(std::vector<Expression>& a, std::vector<Expression>& b) {
    std::vector<Expression> shared;
    std::erase_if(a, [&](const Expression& factor) {
        const auto same = std::ranges::find(b, factor);
        if (same == b.end()) return false;
        shared.push_back(factor);
        b.erase(same);
        return true;
    });
    return shared;
}

bool any_symbol(const std::string& /*name*/) { return true; }

class Refiner {
public:
    explicit Refiner(const std::vector<std::string>& variables)
        : variables_(variables.begin(), variables.end()) {}

    /// `in_sum` is for a sum within a sum, whose terms are paired with those of the whole.
    Expression refined(const Expression& e, bool in_sum = false) {
        if (e.operands().empty()) return e;
        const bool sum = precedence(e.op()) == Precedence::Sum;
        auto& done = sum && in_sum ? inner_sums_ : done_;
        if (const auto found = done.find(e.identity()); found != done.end()) return found->second;
        std::vector<Expression> operands;
        bool changed = false;
        for (const Expression& operand : e.operands()) {
            operands.push_back(refined(operand, sum));
            changed = changed || operands.back().identity() != operand.identity();
        }
        Expression result = changed ? Expression(e.op(), std::move(operands)) : e;
        if (sum && !in_sum) result = with_terms_paired(result);
        if (e.op() == Op::Log || e.op() == Op::Log10) result = logarithm(result);
        return done[e.identity()] = result;
    }

private:
    static void list_terms(const Expression& e, double sign, std::vector<Summand>& terms) {
        if (precedence(e.op()) == Precedence::Sum) {
            list_terms(e[0], sign, terms);
            list_terms(e[1], e.op() == Op::Add ? sign : -sign, terms);
        } else {
            terms.emplace_back().coefficient = sign;
            terms.back().include(e);
        }
    }

    /// The first choice of small symbols that makes the two equal, and not zero.
    [[nodiscard]] std::optional<IsSmall> meeting(const Expression& u, const Expression& v) const {
        if (u.size() + v.size() > largest_refined_term) return std::nullopt;
        const auto meet = [&](const IsSmall& is_small) {
            // A few roundings.
            constexpr double same = 1e-14;
            const double anchor = anchor_fingerprint(u, is_small);
            return std::abs(anchor - anchor_fingerprint(v, is_small)) < same * std::abs(anchor);
        };
        if (meet(any_symbol)) return any_symbol;
        const IsSmall any_variable = [this](const auto& name) { return variables_.contains(name); };
        if (meet(any_variable)) return any_variable;
        std::set<std::string> names;
        collect_variables(u, names);
        collect_variables(v, names);
        if (names.size() < 2 || names.size() > most_tried_singly) return std::nullopt;
        for (const std::string& name : names) {
            IsSmall only = [name](const std::string& other) { return other == name; };
            if (meet(only)) return only;
        }
        return std::nullopt;
    }

    void collect_variables(const Expression& e, std::set<std::string>& names) const {
        if (e.op() == Op::Symbol && variables_.contains(e.name())) names.insert(e.name());
        for (const Expression& operand : e.operands()) collect_variables(operand, names);
    }

    /// u - v, if that would cancel.
    [[nodiscard]] std::optional<Expression> difference(const Expression& u,
                                                       const Expression& v) const {
        if (u.op() == Op::Exp && v.is(1)) return fold(Op::Expm1, {u[0]});
        const std::optional<IsSmall> is_small = meeting(u, v);
        if (!is_small) return std::nullopt;
        const Deviation a = deviation_of(u, *is_small);
        const Deviation b = deviation_of(v, *is_small);
        if (a.change.is(0) && b.change.is(0)) return std::nullopt;
        const Expression change = a.change - b.change;
        const bool same = a.anchor == b.anchor;
        const bool one_sided = a.change.is(0) || b.change.is(0);
        if (same && one_sided && !a.only_nearby && !b.only_nearby) return change;
        return Expression(Op::Refine, {u - v, same ? change : a.anchor - b.anchor + change, v});
    }

    /// Joins `other` into `term` if they would cancel. Of the 2 in 2 - exp(x) - exp(y), it takes 1.
    bool join(Summand& term, Summand& other) const {
        Summand u = term;
        Summand v = other;
        Summand joined{term.coefficient, take_shared(u.above, v.above),
                       take_shared(u.below, v.below)};
        if (u.plain()) return false;
        u.coefficient = 1;
        v.coefficient = -other.coefficient / term.coefficient;
        std::optional<Expression> gap = difference(u.whole(), v.whole());
        const bool multiple = !gap && v.above.empty() && v.below.empty() && v.coefficient > 1 &&
                              v.coefficient == std::round(v.coefficient);
        if (multiple) gap = difference(u.whole(), Expression(1));
        if (!gap) return false;
        other.coefficient = multiple ? other.coefficient + term.coefficient : 0;
        joined.include(*gap);
        term = std::move(joined);
        return true;
    }

    [[nodiscard]] Expression with_terms_paired(const Expression& sum) const {
        std::vector<Summand> terms;
        list_terms(sum, 1, terms);
        bool paired = false;
        for (Summand& term : terms) {
            if (term.plain()) continue;
            const auto joins = [&](Summand& other) {
                return term.coefficient * other.coefficient < 0 && join(term, other);
            };
            paired = std::ranges::any_of(terms, joins) || paired;
        }
        if (!paired) return sum;
        std::vector<Expression> parts;
        for (Summand& term : terms) {
            const bool negative = term.coefficient < 0;
            term.coefficient = std::abs(term.coefficient);
            parts.push_back(negative ? -term.whole() : term.whole());
        }
        return sum_of(parts);
    }

    [[nodiscard]] Expression logarithm(const Expression& e) const {
        const Expression one(1);
        const auto from_excess = [&](const Expression& excess) {
            const Expression natural = fold(Op::Log1p, {excess});
            return e.op() == Op::Log ? natural : natural / fold(Op::Log, {Expression(10)});
        };
        const Expression& a = e[0];
        if (a.op() == Op::Add && a[1].is(1)) return from_excess(a[0]);
        if (precedence(a.op()) == Precedence::Sum && a[0].is(1))
            return from_excess(a.op() == Op::Add ? a[1] : -a[1]);
        const std::optional<Expression> excess = difference(a, one);
        return excess ? Expression(Op::Refine, {e, from_excess(*excess), one}) : e;
    }

    std::set<std::string> variables_;
    std::unordered_map<const void*, Expression> done_;
    std::unordered_map<const void*, Expression> inner_sums_;
};

}  // namespace

std::vector<Expression> without_cancellation(const std::vector<Expression>& formulas,
                                             const std::vector<std::string>& variables) {
    Refiner refiner(variables);
    std::vector<Expression> results;
    results.reserve(formulas.size());
    for (const Expression& formula : formulas) results.push_back(refiner.refined(formula));
    return results;
}

}  // namespace ecophase
