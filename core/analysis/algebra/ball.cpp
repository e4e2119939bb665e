#include "core/analysis/algebra/ball.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>
#include <utility>

namespace ecophase::algebra {
namespace {

long bit_length(const mpz_class& n) { return static_cast<long>(mpz_sizeinbase(n.get_mpz_t(), 2)); }

mp_bitcnt_t bit_count(long bits) {
    assert(bits >= 0);
    return static_cast<mp_bitcnt_t>(bits);
}

template <typename Number>
void scale_by_two(Number& value, long exponent) {
    if (exponent >= 0) {
        value <<= bit_count(exponent);
    } else {
        value >>= bit_count(-exponent);
    }
}

}  // namespace

Ball::Ball(mpz_class whole, long exponent) : centre_(std::move(whole)), exponent_(exponent) {}

Ball::Ball(double exact) {
    assert(std::isfinite(exact));
    constexpr int digits = std::numeric_limits<double>::digits;
    int exponent = 0;
    centre_ = std::ldexp(std::frexp(exact, &exponent), digits);
    exponent_ = exponent - digits;
}

Ball::Ball(const Real& exact) {
    // GMP keeps up to two limbs more than the precision that it reports.
    const long digits = static_cast<long>(exact.get_prec()) + 2L * GMP_NUMB_BITS;
    mpf_get_d_2exp(&exponent_, exact.get_mpf_t());
    exponent_ -= digits;
    Real whole(exact, bit_count(digits));
    scale_by_two(whole, -exponent_);
    centre_ = whole;
}

Ball Ball::between(const Ball& a, const Ball& b) {
    assert(a.radius_ == 0 && b.radius_ == 0);
    Ball result = a;
    const Ball span = b - a;
    result += Ball(span.centre_, span.exponent_ - 1);
    Ball spread(mpz_class(0), span.exponent_ - 1);
    spread.radius_ = abs(span.centre_);
    return result += spread;
}

int Ball::sign() const {
    return mpz_cmpabs(centre_.get_mpz_t(), radius_.get_mpz_t()) > 0 ? sgn(centre_) : 0;
}

long Ball::ceiling() const {
    return exponent_ + std::max(bit_length(centre_), bit_length(radius_)) + 1;
}

long Ball::floor() const {
    assert(sign() != 0);
    return exponent_ + bit_length(abs(centre_) - radius_) - 1;
}

bool Ball::has_bits(long bits) const {
    return radius_ == 0 || bit_length(centre_) > bit_length(radius_) + bits;
}

mpq_class Ball::exact_centre() const {
    mpq_class value(centre_);
    scale_by_two(value, exponent_);
    return value;
}

Real Ball::rounded_centre(long bits) const {
    Real value(centre_, bit_count(bits));
    scale_by_two(value, exponent_);
    return value;
}

Ball& Ball::operator+=(const Ball& other) {
    if (other.is_exactly_zero()) return *this;
    if (is_exactly_zero()) return *this = other;
    if (exponent_ >= other.exponent_) {
        centre_ <<= bit_count(exponent_ - other.exponent_);
        radius_ <<= bit_count(exponent_ - other.exponent_);
        exponent_ = other.exponent_;
        centre_ += other.centre_;
        radius_ += other.radius_;
    } else {
        mpz_class shifted = other.centre_ << bit_count(other.exponent_ - exponent_);
        centre_ += shifted;
        shifted = other.radius_ << bit_count(other.exponent_ - exponent_);
        radius_ += shifted;
    }
    return *this;
}

Ball& Ball::operator*=(const Ball& other) {
    assert(this != &other);
    // (a ± r)(b ± s) lies within ab ± ((|a| + r) s + |b| r).
    const auto add_size = [](mpz_class& sum, const mpz_class& any, const mpz_class& positive) {
        (any < 0 ? mpz_submul : mpz_addmul)(sum.get_mpz_t(), any.get_mpz_t(), positive.get_mpz_t());
    };
    if (radius_ != 0) {
        mpz_class sum = radius_ * other.radius_;
        add_size(sum, other.centre_, radius_);
        radius_.swap(sum);
    }
    add_size(radius_, centre_, other.radius_);
    centre_ *= other.centre_;
    exponent_ += other.exponent_;
    return *this;
}

Ball Ball::operator-() const {
    Ball result = *this;
    result.centre_ = -result.centre_;
    return result;
}

Ball Ball::divided_by(const Ball& divisor, long bits) const {
    assert(divisor.sign() != 0);
    // (a ± r)/(b ± s) lies within a/b ± (r + |a/b| s)/(|b| - s).
    const long shift = std::max(0L, bits + bit_length(divisor.centre_) - bit_length(centre_));
    Ball result((centre_ << bit_count(shift)) / divisor.centre_,
                exponent_ - divisor.exponent_ - shift);
    const mpz_class spread =
        (radius_ << bit_count(shift)) + (abs(result.centre_) + 1) * divisor.radius_;
    // Each of the two divisions truncates by less than one.
    result.radius_ = spread / (abs(divisor.centre_) - divisor.radius_) + 2;
    result.trim(bits);
    return result;
}

void Ball::trim(long bits) {
    // A longer radius would hold nothing of use.
    constexpr long radius_bits = 32;
    const long excess = std::max(bit_length(centre_) - bits, bit_length(radius_) - radius_bits);
    if (excess <= 0) return;
    centre_ >>= bit_count(excess);
    radius_ >>= bit_count(excess);
    // Each of the two shifts truncates by less than one.
    radius_ += 2;
    exponent_ += excess;
}

}  // namespace ecophase::algebra
