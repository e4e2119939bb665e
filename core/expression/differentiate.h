#pragma once

#include <string>
#include <vector>

#include "core/expression/expression.h"

namespace ecophase {

/// The partial derivative, simplified. It is true wherever none of the `kinks` is zero.
Expression differentiate(const Expression& expression, const std::string& name);

/// The derivative by every symbol, in one sweep from the top down, so at the cost of one. It is not
/// simplified, and an undefined branch of an `if` spoils it even where that is not taken.
Substitutions gradient(const Expression& expression);

/// Quantities that are zero where the expression may jump or have a corner: x - 1 for max(x, 1).
std::vector<Expression> kinks(const Expression& expression);

}  // namespace ecophase
