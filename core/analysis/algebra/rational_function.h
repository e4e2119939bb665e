#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/analysis/algebra/polynomial.h"
#include "core/expression/expression.h"

namespace ecophase::algebra {

/// top / (number × Π bottom). A factor of the bottom is repeated for each of its powers.
struct RationalFunction {
    Polynomial top;
    mpz_class number = 1;
    std::vector<Polynomial> bottom;
    /// Set by `to_rational` if an irrational constant, such as exp(-a), had to be rounded.
    bool rounded = false;
};

/// The formula with its parameters put in as the decimals that they print as, so that 0.3 - 0.14
/// is exactly 0.16. Throws TooHard if it is not rational in the variables.
RationalFunction to_rational(const Expression& formula, const std::vector<std::string>& variables,
                             const Values& parameters, Budget& budget);

/// The same for several at once. All count as `rounded` if one does.
std::vector<RationalFunction> to_rationals(const std::vector<Expression>& formulas,
                                           const std::vector<std::string>& variables,
                                           const Values& parameters, Budget& budget);

/// The limit as one variable goes to zero, or nothing if that is infinite.
std::optional<RationalFunction> at_zero(const RationalFunction& function, std::size_t variable);

}  // namespace ecophase::algebra
