#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/analysis/equilibria/stability.h"

namespace ecophase {

inline constexpr std::size_t max_hurwitz_order = 8;

/// The test for stability that needs no eigenvalues.
struct RouthHurwitz {
    /// A quantity that must be positive: "AB − C".
    struct Term {
        std::string formula;
        double value = 0;
    };

    /// A, B, C, … of the characteristic polynomial λⁿ + Aλⁿ⁻¹ + Bλⁿ⁻² + …
    std::vector<double> coefficients;
    /// The coefficients, and then the Hurwitz determinants Δ₂ to Δₙ₋₁.
    std::vector<Term> conditions;

    /// True if and only if every eigenvalue has a negative real part.
    [[nodiscard]] bool stable() const;
    /// "λ² + A λ + B".
    [[nodiscard]] std::string polynomial() const;
};

/// Works in exact arithmetic from the entries alone. A value that the entries' own errors could
/// carry to zero is zero. Nothing above `max_hurwitz_order`.
std::optional<RouthHurwitz> routh_hurwitz(const MatrixEstimate& jacobian);

/// The test at an equilibrium, its tallies left out. Nothing where there is no Jacobian, or where a
/// conserved total adds a root at zero.
std::optional<RouthHurwitz> routh_hurwitz_at(const Equilibrium& point);

}  // namespace ecophase
