#include "core/analysis/algebra/polynomial.h"

#include <algorithm>
#include <cassert>
#include <iterator>

namespace ecophase::algebra {
namespace {

constexpr std::uint64_t top_bits = 0x8080808080808080U;

}  // namespace

Monomial::Monomial(std::size_t variable, unsigned exponent) {
    words_.at(variable / 8) = std::uint64_t{exponent} << shift(variable);
}

Monomial Monomial::operator*(const Monomial& other) const {
    Monomial result;
    result.words_ = {words_[0] + other.words_[0], words_[1] + other.words_[1]};
    if (((result.words_[0] | result.words_[1]) & top_bits) != 0) throw TooHard();
    return result;
}

Monomial Monomial::operator/(const Monomial& other) const {
    Monomial result;
    result.words_ = {words_[0] - other.words_[0], words_[1] - other.words_[1]};
    return result;
}

bool Monomial::divides(const Monomial& other) const {
    // A byte that would go negative borrows its own top bit.
    return (((other.words_[0] | top_bits) - words_[0]) &
            ((other.words_[1] | top_bits) - words_[1]) & top_bits) == top_bits;
}

Polynomial::Polynomial(const mpz_class& coefficient, Monomial monomial) {
    if (coefficient != 0) terms_.push_back({monomial, coefficient});
}

VariableSet Polynomial::variables() const {
    VariableSet set = 0;
    for (const Term& term : terms_) {
        for (std::size_t v = 0; v < Monomial::capacity; ++v) {
            if (term.monomial[v] > 0) set |= only(v);
        }
    }
    return set;
}

unsigned Polynomial::degree(std::size_t variable) const {
    unsigned highest = 0;
    for (const Term& term : terms_) highest = std::max(highest, term.monomial[variable]);
    return highest;
}

unsigned Polynomial::lowest_degree(std::size_t variable) const {
    unsigned lowest = Monomial::max_exponent;
    for (const Term& term : terms_) lowest = std::min(lowest, term.monomial[variable]);
    return lowest;
}

Polynomial Polynomial::coefficient(std::size_t variable, unsigned exponent) const {
    Polynomial result;
    const Monomial factor(variable, exponent);
    for (const Term& term : terms_) {
        if (term.monomial[variable] == exponent) {
            result.terms_.push_back({term.monomial / factor, term.coefficient});
        }
    }
    return result;
}

Polynomial Polynomial::below(std::size_t variable, unsigned exponent) const {
    Polynomial result;
    result.terms_.reserve(terms_.size());
    std::ranges::copy_if(terms_, std::back_inserter(result.terms_),
                         [&](const Term& term) { return term.monomial[variable] < exponent; });
    return result;
}

bool Polynomial::has_one_sign() const {
    return !is_zero() && std::ranges::all_of(terms_, [&](const Term& term) {
        return sgn(term.coefficient) == sgn(terms_[0].coefficient);
    });
}

std::size_t Polynomial::weight() const {
    std::size_t words = 0;
    for (const Term& term : terms_) words += mpz_size(term.coefficient.get_mpz_t());
    return words;
}

mpz_class Polynomial::remove_content() {
    mpz_class content = 0;
    for (const Term& term : terms_) {
        content = gcd(content, term.coefficient);
        if (content == 1) break;
    }
    if (!is_zero() && terms_[0].coefficient < 0) content = -content;
    if (content == 1) return content;
    for (Term& term : terms_) {
        mpz_divexact(term.coefficient.get_mpz_t(), term.coefficient.get_mpz_t(),
                     content.get_mpz_t());
    }
    return content;
}

Monomial Polynomial::remove_monomial() {
    Monomial common;
    for (std::size_t v = 0; v < Monomial::capacity && !is_zero(); ++v) {
        if (terms_.back().monomial[v] > 0) common = common * Monomial(v, lowest_degree(v));
    }
    for (Term& term : terms_) term.monomial = term.monomial / common;
    return common;
}

std::optional<Polynomial> Polynomial::divided_by(const Polynomial& divisor) const {
    const auto divides = [](const Term& a, const Term& b) {
        return a.monomial.divides(b.monomial) &&
               mpz_divisible_p(b.coefficient.get_mpz_t(), a.coefficient.get_mpz_t()) != 0;
    };
    const Term& lead = divisor.terms_.front();
    if (is_zero() || !divides(lead, terms_.front()) ||
        !divides(divisor.terms_.back(), terms_.back())) {
        return std::nullopt;
    }
    // What divides a polynomial also divides its value where every variable is 1.
    const auto at_one = [](const Polynomial& p) {
        mpz_class sum;
        for (const Term& term : p.terms_) sum += term.coefficient;
        return sum;
    };
    if (mpz_divisible_p(at_one(*this).get_mpz_t(), at_one(divisor).get_mpz_t()) == 0)
        return std::nullopt;
    const Monomial last = terms_.back().monomial / divisor.terms_.back().monomial;
    Polynomial quotient;
    for (Polynomial rest = *this; !rest.is_zero();) {
        const Term& first = rest.terms_.front();
        if (!divides(lead, first) || first.monomial / lead.monomial < last) return std::nullopt;
        const Polynomial part(first.coefficient / lead.coefficient, first.monomial / lead.monomial);
        quotient.terms_.push_back(part.terms_[0]);
        rest = rest - part * divisor;
    }
    return quotient;
}

Polynomial Polynomial::merged(const Polynomial& other, int sign) const {
    Polynomial result;
    result.terms_.reserve(terms_.size() + other.terms_.size());
    auto mine = terms_.begin();
    for (const Term& term : other.terms_) {
        for (; mine != terms_.end() && mine->monomial > term.monomial; ++mine) {
            result.terms_.push_back(*mine);
        }
        mpz_class sum = sign * term.coefficient;
        if (mine != terms_.end() && mine->monomial == term.monomial) sum += (mine++)->coefficient;
        if (sum != 0) result.terms_.push_back({term.monomial, std::move(sum)});
    }
    result.terms_.insert(result.terms_.end(), mine, terms_.end());
    return result;
}

Polynomial Polynomial::operator*(const Polynomial& other) const {
    if (terms_.size() == 1 && other.terms_.size() != 1) return other * *this;
    if (other.terms_.size() == 1) {
        // One term keeps the order, and makes no two terms alike.
        const Term& factor = other.terms_[0];
        Polynomial scaled;
        scaled.terms_.reserve(terms_.size());
        for (const Term& term : terms_)
            scaled.terms_.push_back(
                {term.monomial * factor.monomial, term.coefficient * factor.coefficient});
        return scaled;
    }
    struct Pair {
        Monomial monomial;
        const mpz_class* a;
        const mpz_class* b;
    };
    std::vector<Pair> pairs;
    pairs.reserve(terms_.size() * other.terms_.size());
    for (const Term& a : terms_) {
        for (const Term& b : other.terms_) {
            pairs.push_back({a.monomial * b.monomial, &a.coefficient, &b.coefficient});
        }
    }
    std::ranges::sort(pairs, std::greater<>(), &Pair::monomial);
    Polynomial result;
    result.terms_.reserve(std::min<std::size_t>(pairs.size(), 64));
    for (const Pair& pair : pairs) {
        if (result.is_zero() || result.terms_.back().monomial != pair.monomial) {
            result.terms_.push_back({pair.monomial, {}});
        }
        mpz_addmul(result.terms_.back().coefficient.get_mpz_t(), pair.a->get_mpz_t(),
                   pair.b->get_mpz_t());
    }
    std::erase_if(result.terms_, [](const Term& term) { return term.coefficient == 0; });
    return result;
}

void Budget::spend(std::size_t operations) {
    if (operations > left_) {
        left_ = 0;
        throw TooHard();
    }
    left_ -= operations;
}

Polynomial Budget::multiply(const Polynomial& a, const Polynomial& b) {
    spend(a.terms().size() * b.terms().size() + a.weight() * b.weight() / 32);
    return a * b;
}

Polynomial pseudo_remainder(Polynomial p, const Polynomial& divisor, std::size_t variable,
                            Budget& budget) {
    const unsigned degree = divisor.degree(variable);
    assert(degree > 0);
    if (p.degree(variable) < degree) return p;
    const Polynomial lead = divisor.coefficient(variable, degree);
    const Polynomial tail = divisor.below(variable, degree);
    for (unsigned d = p.degree(variable); d >= degree; d = p.degree(variable)) {
        const Polynomial top = p.coefficient(variable, d);
        p = budget.multiply(lead, p.below(variable, d)) -
            budget.multiply(d == degree ? top : top * Polynomial(1, Monomial(variable, d - degree)),
                            tail);
    }
    return p;
}

}  // namespace ecophase::algebra
