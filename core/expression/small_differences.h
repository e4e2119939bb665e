#pragma once

#include <string>
#include <vector>

#include "core/expression/expression.h"

namespace ecophase {

/// The same formulas, in forms that keep their digits as the `variables` approach zero.
///
/// As written, 1 - exp(-x) is all rounding error below x = 1e-16, and a solver that holds x to a
/// relative error stalls long before. So wherever two terms of a sum become equal at zero, their
/// difference is taken from their deviations (deviation.h), and likewise for the logarithm of what
/// becomes 1. A difference that vanishes to second order, as exp(x) - 1 - x does, keeps an error of
/// one rounding of x.
///
/// The results are only for `compile`: they cannot be printed or differentiated.
std::vector<Expression> without_cancellation(const std::vector<Expression>& formulas,
                                             const std::vector<std::string>& variables);

}  // namespace ecophase
