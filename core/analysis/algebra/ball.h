#pragma once

#include <gmpxx.h>

#include "core/analysis/algebra/real_roots.h"

namespace ecophase::algebra {

/// An interval (centre ± radius) × 2^exponent in whole numbers. Every result contains all the exact
/// results of its operands' members: digits that are dropped widen the radius.
class Ball {
public:
    /// Exactly zero.
    Ball() = default;
    /// Exactly whole × 2^exponent.
    explicit Ball(mpz_class whole, long exponent = 0);
    explicit Ball(double exact);
    explicit Ball(const Real& exact);
    /// The interval between two exact numbers.
    static Ball between(const Ball& a, const Ball& b);

    /// The sign of all its members, or 0 if it contains zero.
    [[nodiscard]] int sign() const;
    [[nodiscard]] bool is_exactly_zero() const { return centre_ == 0 && radius_ == 0; }
    /// The size of every member is below 2^ceiling.
    [[nodiscard]] long ceiling() const;
    /// The size of every member is at least 2^floor. It must not contain zero.
    [[nodiscard]] long floor() const;
    /// True if the radius is below 2^-bits of the centre.
    [[nodiscard]] bool has_bits(long bits) const;

    [[nodiscard]] Ball centre() const { return Ball(centre_, exponent_); }
    [[nodiscard]] mpq_class exact_centre() const;
    [[nodiscard]] Real rounded_centre(long bits) const;

    /// These round nothing, so their results grow until `trim` is called.
    Ball& operator+=(const Ball& other);
    Ball& operator*=(const Ball& other);
    friend Ball operator+(Ball a, const Ball& b) { return a += b; }
    friend Ball operator*(Ball a, const Ball& b) { return a *= b; }
    friend Ball operator-(const Ball& a, const Ball& b) { return -b + a; }
    Ball operator-() const;
    /// The divisor must not contain zero.
    [[nodiscard]] Ball divided_by(const Ball& divisor, long bits) const;
    /// Keeps at most this many bits of the centre.
    void trim(long bits);

private:
    mpz_class centre_;
    mpz_class radius_;
    long exponent_ = 0;
};

}  // namespace ecophase::algebra
