#pragma once

#include <gmpxx.h>

#include <vector>

namespace ecophase::algebra {

/// A number of about 100 digits. Make one with `real`, which sets that precision.
using Real = mpf_class;

template <typename Number>
Real real(const Number& value) {
    constexpr mp_bitcnt_t bits = 320;
    return {value, bits};
}

double nearest_double(const Real& value);

/// True if a sum has cancelled to 50 digits; `magnitude` is the sum of its terms' sizes.
bool cancels(const Real& sum, const Real& magnitude);

/// The distinct positive roots, rising, of the polynomial with these coefficients, lowest first.
///
/// The roots of the derivative cut the axis into pieces that each hold at most one root, so two
/// roots are told apart however near they lie, and a multiple root is found once.
std::vector<Real> positive_roots(std::vector<Real> coefficients);

}  // namespace ecophase::algebra
