#include "core/expression/simplify.h"

#include <algorithm>
#include <cmath>

namespace ecophase {
namespace {

constexpr std::size_t largest_simplified = 400;
constexpr std::size_t most_expanded_terms = 64;

struct Factor {
    Expression base;
    int exponent = 1;
    bool operator==(const Factor&) const = default;
};

/// coefficient × Π base^exponent
struct Term {
    double coefficient = 1;
    std::vector<Factor> factors;
};

using Sum = std::vector<Term>;

/// Multiplies `term` by other^exponent.
void multiply(Term& term, const Term& other, int exponent = 1) {
    const auto include = [&](const Expression& base, int times) {
        const auto same = std::ranges::find(term.factors, base, &Factor::base);
        if (same == term.factors.end()) {
            term.factors.push_back({base, times});
        } else if ((same->exponent += times) == 0) {
            term.factors.erase(same);
        }
    };
    if (exponent < 0 && std::abs(other.coefficient) != 1) {
        // Dividing by a number keeps it below the line, where it is exact.
        if (other.coefficient < 0 && exponent % 2 != 0) term.coefficient = -term.coefficient;
        include(Expression(std::abs(other.coefficient)), exponent);
    } else {
        term.coefficient *= std::pow(other.coefficient, exponent);
    }
    for (const Factor& factor : other.factors) include(factor.base, factor.exponent * exponent);
}

void add(Sum& sum, const Term& term, double sign = 1) {
    if (term.coefficient == 0) return;
    const auto like = std::ranges::find_if(sum, [&](const Term& other) {
        return std::ranges::is_permutation(other.factors, term.factors);
    });
    if (like == sum.end()) {
        sum.push_back({sign * term.coefficient, term.factors});
    } else if ((like->coefficient += sign * term.coefficient) == 0) {
        sum.erase(like);
    }
}

Expression magnitude(const Term& term) {
    Expression above(std::abs(term.coefficient));
    Expression below(1);
    for (const Factor& factor : term.factors) {
        Expression& side = factor.exponent > 0 ? above : below;
        side = side * power(factor.base, std::abs(factor.exponent));
    }
    return above / below;
}

Expression rebuilt(Sum sum) {
    // "a - b" reads better than "-b + a".
    const auto positive =
        std::ranges::find_if(sum, [](const Term& t) { return t.coefficient > 0; });
    if (positive != sum.end()) std::rotate(sum.begin(), positive, positive + 1);
    Expression result;
    for (const Term& term : sum) {
        result = term.coefficient < 0 ? result - magnitude(term) : result + magnitude(term);
    }
    return result;
}

Term as_term(const Sum& sum) {
    if (sum.empty()) return {0, {}};
    return sum.size() == 1 ? sum[0] : Term{1, {{rebuilt(sum), 1}}};
}

Sum as_sum(const Term& term) { return term.coefficient == 0 ? Sum{} : Sum{term}; }

Sum collect(const Expression& e, bool expand);

/// The collected or the expanded form, whichever is shorter.
Sum shortest(const Expression& e) {
    Sum collected = collect(e, false);
    Sum expanded = collect(e, true);
    return rebuilt(expanded).size() < rebuilt(collected).size() ? expanded : collected;
}

Sum product(const Sum& left, const Sum& right, bool expand) {
    if (!expand || left.size() * right.size() > most_expanded_terms) {
        Term term = as_term(left);
        multiply(term, as_term(right));
        return as_sum(term);
    }
    Sum result;
    for (const Term& a : left) {
        for (const Term& b : right) {
            Term term = a;
            multiply(term, b);
            add(result, term);
        }
    }
    return result;
}

Sum raised(const Expression& base, int exponent) {
    Term term;
    multiply(term, as_term(collect(base, false)), exponent);
    return as_sum(term);
}

/// Trying both forms at each level takes time exponential in depth, so only small parts do.
Sum part(const Expression& e, bool expand) {
    return !expand && e.size() < 60 && e.depth() < 10 ? shortest(e) : collect(e, expand);
}

Sum collect(const Expression& e, bool expand) {
    switch (e.op()) {
    case Op::Number: return as_sum({e.number(), {}});
    case Op::Symbol: return {Term{1, {{e, 1}}}};
    case Op::Negate: return product({Term{-1, {}}}, collect(e[0], expand), true);
    case Op::Add:
    case Op::Subtract: {
        Sum sum = collect(e[0], expand);
        for (const Term& term : collect(e[1], expand)) add(sum, term, e.op() == Op::Add ? 1 : -1);
        return sum;
    }
    case Op::Multiply: return product(collect(e[0], expand), collect(e[1], expand), expand);
    case Op::Divide: return product(part(e[0], expand), raised(e[1], -1), expand);
    case Op::Power:
        if (e[1].is(2) || e[1].is(3) || e[1].is(4)) {
            return raised(e[0], static_cast<int>(e[1].number()));
        }
        break;
    default: break;
    }
    std::vector<Expression> operands;
    for (const Expression& operand : e.operands()) {
        operands.push_back(rebuilt(collect(operand, false)));
    }
    const Expression whole = fold(e.op(), std::move(operands));
    return whole.op() == Op::Number ? as_sum({whole.number(), {}}) : Sum{Term{1, {{whole, 1}}}};
}

}  // namespace

Expression simplify(const Expression& expression) {
    return expression.size() > largest_simplified ? expression : rebuilt(shortest(expression));
}

std::vector<SignedTerm> expanded_terms(const Expression& expression) {
    if (expression.size() > largest_simplified) return {{false, expression}};
    std::vector<SignedTerm> terms;
    for (const Term& term : collect(expression, true)) {
        terms.push_back({term.coefficient < 0, magnitude(term)});
    }
    return terms;
}

}  // namespace ecophase
