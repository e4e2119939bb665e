#pragma once

#include <optional>

#include "core/analysis/continuation/family.h"

namespace ecophase {

/// A point of a branch as one vector: the state, and last the parameter.
using Extended = std::vector<double>;

Extended extended(const Branch::Point& point);
State state_of(const Extended& u);
Branch::Point point_of(const Extended& u);
Extended difference(Extended to, const Extended& from);
Extended advanced(Extended u, const Extended& direction, double by);
/// Component by component.
Extended interpolated(const Extended& from, const Extended& to, double share);

/// The eigenvector of an eigenvalue that is all but zero, by inverse iteration from `guess`. Its
/// largest entry is 1.
std::optional<State> weakest_direction(const Matrix& a, State guess);

/// Newton's method for the equilibria of one face, with the parameter as a further unknown: it
/// solves f(x, p) = 0 and ⟨u - guess, direction⟩ = 0 (Keller's pseudo-arclength method).
class Corrector {
public:
    Corrector(const Family& family, Indices face);

    [[nodiscard]] const Family& family() const { return family_; }

    /// The equilibrium on the plane through `guess` that is square to `direction`, in the family's
    /// units. In the non-negative domain it stays within the face.
    [[nodiscard]] std::optional<Extended> correct(Extended guess, const Extended& direction) const;

    /// The tangent of unit length that agrees in sense with `direction`.
    [[nodiscard]] std::optional<Extended> tangent(const Extended& u,
                                                  const Extended& direction) const;

    /// The cosine between two directions at a point, times their lengths.
    [[nodiscard]] double dot(const Extended& u, const Extended& a, const Extended& b) const;
    [[nodiscard]] double length(const Extended& u, const Extended& a) const;

private:
    /// The change that cancels `rates` to first order, and advances by `along` in the direction.
    [[nodiscard]] std::optional<Extended> solve_step(Field& field, const Extended& u,
                                                     const State& rates, const Extended& direction,
                                                     double along) const;

    const Family& family_;
    Indices face_;
    /// The face, and then any absent variable whose equation holds a conserved total.
    Indices equations_;
};

}  // namespace ecophase
