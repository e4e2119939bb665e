#include "core/analysis/algebra/algebraic_point.h"

#include <algorithm>
#include <cassert>
#include <utility>

namespace ecophase::algebra {
namespace {

int sign_by_horner(const std::vector<Ball>& coefficients, const Ball& x, long bits) {
    Ball value;
    for (auto k = coefficients.rbegin(); k != coefficients.rend(); ++k) {
        value *= x;
        value += *k;
        value.trim(bits);
    }
    return value.sign();
}

/// Newton's method guesses the root, and a change of sign around the guess proves where it is.
Ball bracketed_root(const Coordinate& root, const std::vector<Ball>& c, long bits) {
    // What the coefficients' own radii usually cost.
    constexpr long lost_bits = 24;
    const int side = root.inner.sign();
    std::vector<Real> mirrored;
    mirrored.reserve(c.size());
    for (const Ball& k : c)
        mirrored.push_back((side < 0 && mirrored.size() % 2 == 1 ? -k : k).rounded_centre(bits));
    const auto size = [&](const Ball& x) { return (side < 0 ? -x : x).rounded_centre(bits); };
    Ball guess(
        root_between(mirrored, size(root.inner), size(root.outer), root.sign_at_inner, bits));
    guess.trim(bits);
    guess = side < 0 ? -guess.centre() : guess.centre();
    for (long good = bits - lost_bits; good > 2; good = good * 2 / 3) {
        const Ball step(mpz_class(side), guess.ceiling() - good);
        const Ball inner = guess - step;
        const Ball outer = guess + step;
        if ((inner - root.inner).sign() == side && (root.outer - outer).sign() == side &&
            sign_by_horner(c, inner, bits) == root.sign_at_inner &&
            sign_by_horner(c, outer, bits) == -root.sign_at_inner)
            return Ball::between(inner, outer);
    }
    return Ball::between(root.inner, root.outer);
}

/// The polynomial with a number put in for a variable, times a positive whole number.
Polynomial with_value(const Polynomial& p, std::size_t v, const mpq_class& value) {
    Polynomial result;
    mpz_class scale = 1;
    for (unsigned k = p.degree(v) + 1; k-- > 0; scale *= value.get_den())
        result = result * Polynomial(value.get_num()) + p.coefficient(v, k) * Polynomial(scale);
    return result;
}

}  // namespace

Coordinate exact_coordinate(std::size_t variable, const Ball& value) {
    const mpq_class exact = value.exact_centre();
    return {variable,
            Polynomial(exact.get_den(), Monomial(variable, 1)) - Polynomial(exact.get_num())};
}

void AlgebraicPoint::push(Coordinate coordinate) {
    while (coordinate.bits < bits_) {
        refine(coordinate);
        if (coordinate.bits == 0) sharpen();
    }
    coordinates_.push_back(std::move(coordinate));
}

Coordinate AlgebraicPoint::pop() {
    assert(!coordinates_.empty());
    Coordinate last = std::move(coordinates_.back());
    coordinates_.pop_back();
    return last;
}

std::vector<Ball> AlgebraicPoint::coefficients(const Polynomial& p, std::size_t variable) {
    const auto limbs = static_cast<std::size_t>(bits_ / 64);
    budget_.spend(p.terms().size() * (4 + limbs * limbs / 8));
    std::vector<Ball> sums(p.degree(variable) + 1);
    for (const Polynomial::Term& term : p.terms()) {
        Ball value(term.coefficient);
        Monomial used(variable, term.monomial[variable]);
        for (const Coordinate& coordinate : coordinates_) {
            const unsigned power = term.monomial[coordinate.variable];
            if (power == 0 || coordinate.variable == variable) continue;
            used = used * Monomial(coordinate.variable, power);
            for (unsigned k = 0; k < power; ++k) (value *= coordinate.value).trim(bits_);
        }
        assert(used == term.monomial);
        sums[term.monomial[variable]] += value;
    }
    for (Ball& sum : sums) sum.trim(bits_);
    return sums;
}

Ball AlgebraicPoint::enclose(const Polynomial& p) {
    constexpr std::size_t no_variable = Monomial::capacity - 1;
    return std::move(coefficients(p, no_variable)[0]);
}

void AlgebraicPoint::refine(Coordinate& coordinate) {
    const std::vector<Ball> c = coefficients(coordinate.polynomial, coordinate.variable);
    assert(c.size() >= 2);
    if (c.back().sign() == 0) {
        // The lead is not zero, but cannot be seen so at this precision. An earlier ball stays
        // true.
        if (coordinate.bits > 0) coordinate.bits = bits_;
        return;
    }
    if (c.size() > 2) budget_.spend(c.size() * static_cast<std::size_t>(bits_ * bits_ / 1024));
    coordinate.value =
        c.size() == 2 ? -c[0].divided_by(c[1], bits_) : bracketed_root(coordinate, c, bits_);
    coordinate.bits = bits_;
}

void AlgebraicPoint::sharpen() {
    bits_ *= 2;
    budget_.spend(static_cast<std::size_t>(bits_));
    for (Coordinate& coordinate : coordinates_) refine(coordinate);
}

int AlgebraicPoint::sign(const Polynomial& p) {
    int found = enclose(p).sign();
    if (found != 0 || vanishes(p)) return found;
    for (; found == 0; found = enclose(p).sign()) sharpen();
    return found;
}

bool AlgebraicPoint::vanishes(const Polynomial& p) {
    if (p.is_zero()) return true;
    const VariableSet variables = p.variables();
    for (std::size_t level = coordinates_.size(); level-- > 0;) {
        if ((variables & only(coordinates_[level].variable)) != 0) return shares_root(p, level);
    }
    return false;
}

/// The greatest common divisor of p and the coordinate's polynomial has no other root in the
/// bracket, and that one only once. So p vanishes just if the divisor changes sign there.
bool AlgebraicPoint::shares_root(const Polynomial& p, std::size_t level) {
    const Coordinate& root = coordinates_[level];
    const std::size_t v = root.variable;
    Polynomial divisor = root.polynomial;
    Polynomial rest = simplified(pseudo_remainder(p, divisor, v, budget_), level);
    if (rest.is_zero()) return true;
    while (!rest.is_zero()) {
        if (rest.degree(v) == 0) return false;
        divisor = simplified(pseudo_remainder(divisor, rest, v, budget_), level);
        std::swap(divisor, rest);
    }
    return sign(with_value(divisor, v, root.inner.exact_centre())) !=
           sign(with_value(divisor, v, root.outer.exact_centre()));
}

/// A multiple of p, at the earlier coordinates, whose lead in this level's variable is not zero.
Polynomial AlgebraicPoint::simplified(Polynomial p, std::size_t level) {
    const std::size_t v = coordinates_[level].variable;
    while (!p.is_zero()) {
        const unsigned degree = p.degree(v);
        const Polynomial lead = p.coefficient(v, degree);
        if (enclose(lead).sign() != 0 || !vanishes(lead)) break;
        p = p.below(v, degree);
    }
    if (p.is_zero() || p.degree(v) == 0) return p;
    for (std::size_t k = level; k-- > 0;)
        p = pseudo_remainder(p, coordinates_[k].polynomial, coordinates_[k].variable, budget_);
    budget_.spend(p.weight());
    p.remove_content();
    return p;
}

}  // namespace ecophase::algebra
