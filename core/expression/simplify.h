#pragma once

#include <vector>

#include "core/expression/expression.h"

namespace ecophase {

/// Collects like terms and factors, and multiplies brackets out where that is shorter. A very
/// large expression is returned as it is.
Expression simplify(const Expression& expression);

struct SignedTerm {
    bool negative = false;
    Expression magnitude;
};

/// The terms of a sum, with brackets multiplied out and like terms collected.
std::vector<SignedTerm> expanded_terms(const Expression& expression);

}  // namespace ecophase
