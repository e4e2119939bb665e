#include "core/analysis/algebra/real_roots.h"

#include <algorithm>
#include <cassert>

namespace ecophase::algebra {
namespace {

using Coefficients = std::vector<Real>;

/// The sign at x, or 0 if the terms cancel.
int sign_at(const Coefficients& c, const Real& x) {
    Real value = real(0);
    Real magnitude = real(0);
    for (auto k = c.rbegin(); k != c.rend(); ++k) {
        value = value * x + *k;
        magnitude = magnitude * x + abs(*k);
    }
    return cancels(value, magnitude) ? 0 : sgn(value);
}

bool smaller_by(const Real& small, const Real& large, long bits) {
    long small_exponent = 0;
    long large_exponent = 0;
    mpf_get_d_2exp(&small_exponent, small.get_mpf_t());
    mpf_get_d_2exp(&large_exponent, large.get_mpf_t());
    return small == 0 || small_exponent < large_exponent - bits;
}

/// Above every root (Cauchy).
template <typename Iterator>
Real root_bound(Iterator leading, Iterator end) {
    Real largest = real(0);
    for (auto k = leading; k != end; ++k) {
        if (abs(*k) > largest) largest = abs(*k);
    }
    return 2 + 2 * largest / abs(*leading);
}

}  // namespace

double nearest_double(const Real& value) {
    constexpr double largest = 1e300;
    const double truncated = value.get_d();
    if (mpf_cmp_d(Real(abs(value)).get_mpf_t(), largest) > 0) return sgn(value) * largest;
    return truncated + Real(value - truncated).get_d();
}

bool cancels(const Real& sum, const Real& magnitude) {
    constexpr long bits = 166;
    return smaller_by(sum, magnitude, bits);
}

Real root_between(const Coefficients& c, Real low, Real high, int sign_at_low, long bits) {
    constexpr int most_rounds = 2000;
    assert(low > 0 && high >= low);
    const Real zero(0, static_cast<mp_bitcnt_t>(bits));
    Real x = sqrt(low * high);
    Real value = zero;
    Real slope = zero;
    Real step = zero;
    Real last_step = high;
    for (int round = 0; round < most_rounds; ++round) {
        value = 0;
        slope = 0;
        for (auto k = c.rbegin(); k != c.rend(); ++k) {
            slope *= x;
            slope += value;
            value *= x;
            value += *k;
        }
        if (value == 0) break;
        (sgn(value) == sign_at_low ? low : high) = x;
        if (slope != 0) {
            step = value / slope;
            // Convergence is quadratic, so this step leaves twice as many digits right.
            if (smaller_by(step, x, bits / 2)) return x - step;
            x -= step;
        }
        if (slope == 0 || x <= low || x >= high || 3 * abs(step) > last_step) {
            x = sqrt(low * high);
            step = high - low;
            if (smaller_by(step, x, bits)) break;
        }
        last_step = abs(step);
    }
    return x;
}

std::vector<Real> positive_roots(Coefficients coefficients) {
    Coefficients& c = coefficients;
    while (!c.empty() && c.back() == 0) c.pop_back();
    c.erase(c.begin(), std::ranges::find_if(c, [](const Real& k) { return k != 0; }));
    int sign_changes = 0;
    for (int last = 0; const Real& k : c) {
        if (sgn(k) * last < 0) ++sign_changes;
        if (k != 0) last = sgn(k);
    }
    // Descartes: there are no more positive roots than changes of sign.
    if (sign_changes == 0) return {};
    if (c.size() == 2) return {-c[0] / c[1]};

    std::vector<Real> cuts;
    if (sign_changes > 1) {
        Coefficients derivative;
        for (unsigned long k = 1; k < c.size(); ++k) derivative.emplace_back(c[k] * k);
        cuts = positive_roots(derivative);
    }
    Real low = 1 / root_bound(c.begin(), c.end());
    cuts.push_back(root_bound(c.rbegin(), c.rend()));
    std::vector<Real> roots;
    int sign_at_low = sgn(c[0]);
    for (const Real& cut : cuts) {
        if (cut <= low) continue;
        const int sign = sign_at(c, cut);
        if (sign == 0) roots.push_back(cut);
        if (sign * sign_at_low < 0)
            roots.push_back(root_between(c, low, cut, sign_at_low, real_bits));
        low = cut;
        sign_at_low = sign;
    }
    return roots;
}

}  // namespace ecophase::algebra
