#pragma once

#include <vector>

#include "core/analysis/algebra/polynomial.h"

namespace ecophase::algebra {

/// Equations in unknowns that are all positive, or else all different from zero.
struct PolynomialSystem {
    VariableSet unknowns = 0;
    bool positive = true;
    std::vector<Polynomial> equations;
    std::vector<Polynomial> nonzero;
};

/// Equations that can be solved one at a time, from the last to the first.
struct TriangularSet {
    struct Link {
        std::size_t variable;
        /// It holds no variable of an earlier link, and its leading coefficient is not zero.
        Polynomial polynomial;
    };
    std::vector<Link> links;
    /// Unknowns that no link determines.
    VariableSet free = 0;
    std::vector<Polynomial> nonzero;
};

/// Splits a system into triangular sets that together have exactly its solutions.
///
/// A variable is eliminated by pseudo-division, as in Euclid's algorithm. Each division assumes
/// that a leading coefficient is not zero, and the case in which it is zero becomes a system of its
/// own, so no solution is lost. Factors known not to vanish are divided out, which keeps the
/// polynomials small. Throws TooHard if the budget runs out.
std::vector<TriangularSet> triangulate(PolynomialSystem system, Budget& budget);

}  // namespace ecophase::algebra
