#include "core/analysis/algebra/root_isolation.h"

#include <algorithm>
#include <cassert>
#include <limits>
#include <optional>
#include <utility>

namespace ecophase::algebra {
namespace {

/// Rids p of the terms that vanish at the point, and of its roots at zero. Each coefficient that is
/// returned is then exactly zero or has a sign.
std::vector<Ball> signed_coefficients(AlgebraicPoint& point, Polynomial& p, std::size_t v) {
    for (;;) {
        p.remove_monomial();
        std::vector<Ball> c = point.coefficients(p, v);
        bool clear = true;
        for (unsigned k = 0; k < c.size(); ++k) {
            if (c[k].sign() != 0) continue;
            const Polynomial part = p.coefficient(v, k);
            if (part.is_zero()) continue;
            clear = false;
            if (point.sign(part) == 0) p = p - part * Polynomial(1, Monomial(v, k));
        }
        if (clear) return c;
    }
}

/// An exponent e such that every root is below 2^e in size: Fujiwara's bound,
/// 2 max |c_k / c_0|^(1/k), where c_0 leads.
template <typename Iterator>
long root_exponent(Iterator leading, Iterator end) {
    const long lead = leading->floor();
    long largest = std::numeric_limits<long>::min();
    for (long k = 1; leading + k != end; ++k) {
        if (leading[k].sign() != 0)
            largest = std::max(largest, (leading[k].ceiling() - lead) / k + 1);
    }
    return largest + 1;
}

Polynomial derivative_of(const Polynomial& p, std::size_t v) {
    Polynomial result;
    for (unsigned k = p.degree(v); k > 0; --k)
        result = result + p.coefficient(v, k) * Polynomial(k, Monomial(v, k - 1));
    return result;
}

/// Nothing if the balls are still too wide to keep apart.
std::optional<std::vector<Ball>> values_around(std::vector<Ball> cuts, int side) {
    // Not a half and a double, where simple models have special points.
    const Ball inwards(0.53);
    const Ball outwards(1.9);
    std::ranges::sort(cuts, [side](const Ball& a, const Ball& b) {
        return (b.centre() - a.centre()).sign() == side;
    });
    std::vector<Ball> values{cuts.front().centre() * inwards};
    for (std::size_t i = 0; i < cuts.size(); ++i) {
        const Ball here = cuts[i].centre();
        values.push_back(i + 1 < cuts.size() ? Ball::between(here, cuts[i + 1].centre()).centre()
                                             : here * outwards);
        if (values[i].sign() != side || (cuts[i] - values[i]).sign() != side ||
            (values[i + 1] - cuts[i]).sign() != side)
            return std::nullopt;
    }
    return values;
}

}  // namespace

std::vector<Coordinate> isolate_roots(AlgebraicPoint& point, Polynomial p, std::size_t variable,
                                      int side) {
    assert(side == 1 || side == -1);
    const std::vector<Ball> c = signed_coefficients(point, p, variable);
    int changes = 0;
    int last_sign = 0;
    for (std::size_t k = 0; k < c.size(); ++k) {
        const int sign = c[k].sign() * (k % 2 == 1 ? side : 1);
        if (sign * last_sign < 0) ++changes;
        if (sign != 0) last_sign = sign;
    }
    if (changes == 0) return {};
    if (c.size() == 2) return {{variable, std::move(p)}};

    std::vector<Coordinate> roots;
    Ball inner(mpz_class(side), -root_exponent(c.begin(), c.end()));
    int sign_at_inner = c[0].sign();
    const auto pass = [&](Ball outer, int sign) {
        if (sign * sign_at_inner < 0) roots.push_back({variable, p, inner, outer, sign_at_inner});
        inner = std::move(outer);
        sign_at_inner = sign;
    };
    if (changes > 1) {
        for (Coordinate& cut : isolate_roots(point, derivative_of(p, variable), variable, side)) {
            point.push(std::move(cut));
            const int sign = point.sign(p);
            Coordinate refined = point.pop();
            pass(refined.value.centre(), sign);
            if (sign == 0) roots.push_back(std::move(refined));
        }
    }
    pass(Ball(mpz_class(side), root_exponent(c.rbegin(), c.rend())), last_sign);
    return roots;
}

std::vector<Ball> values_between_roots(AlgebraicPoint& point,
                                       const std::vector<Polynomial>& polynomials,
                                       std::size_t variable, int side, double size) {
    std::vector<Coordinate> cuts;
    std::vector<const Polynomial*> cutting;
    for (const Polynomial& p : polynomials) {
        const std::size_t earlier = cuts.size();
        for (Coordinate& cut : isolate_roots(point, p, variable, side)) {
            point.push(std::move(cut));
            const bool known = std::ranges::any_of(
                cutting, [&](const Polynomial* other) { return point.sign(*other) == 0; });
            cuts.push_back(point.pop());
            if (known) cuts.pop_back();
        }
        if (cuts.size() > earlier) cutting.push_back(&p);
    }
    // A share that is unlikely to land on a special point of the model.
    constexpr double off_centre = 0.73;
    if (cuts.empty()) return {Ball(off_centre * side * size)};
    for (;; point.sharpen()) {
        std::vector<Ball> balls;
        for (Coordinate& cut : cuts) {
            point.push(std::move(cut));
            cut = point.pop();
            balls.push_back(cut.value);
        }
        if (auto values = values_around(std::move(balls), side)) return std::move(*values);
    }
}

}  // namespace ecophase::algebra
