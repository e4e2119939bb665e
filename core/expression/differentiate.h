#pragma once

#include <string>
#include <vector>

#include "core/expression/expression.h"

namespace ecophase {

/// The partial derivative, simplified. It is true wherever none of the `kinks` is zero.
Expression differentiate(const Expression& expression, const std::string& name);

/// Quantities that are zero where the expression may jump or have a corner: x - 1 for max(x, 1).
std::vector<Expression> kinks(const Expression& expression);

}  // namespace ecophase
