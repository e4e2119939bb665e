#pragma once

#include <string>

#include "core/expression/machine.h"

namespace ecophase {

/// A comparison with the values of its two sides. Sides that rounding cannot tell apart are equal,
/// so 0.16 > 0.3 - 0.14 fails whichever way its last digit falls.
struct Comparison {
    Expression test;
    Estimate left;
    Estimate right;

    /// False if a side is not a number, as the root of a negative quantity is not.
    [[nodiscard]] bool defined() const;
    [[nodiscard]] bool holds() const;
    /// The sign of left - right: -1, 0 or 1.
    [[nodiscard]] double order() const;
    /// The sides with the sign that is true between them, to as many digits as it takes to see it:
    /// "0.4 > 0.16". Defined in core/text.
    [[nodiscard]] std::string numbers() const;
};

/// `test` must be a comparison. Each side counts as wrong by a further `relative_error`.
Comparison compare(const Expression& test, const Values& values, double relative_error = 0);

}  // namespace ecophase
