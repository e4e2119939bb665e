#pragma once

#include <optional>

#include "core/analysis/continuation/family.h"

namespace ecophase {

/// A point of a branch as one vector: the state, and last the parameter.
using Extended = std::vector<double>;

Extended extended(const Branch::Point& point);
State state_of(const Extended& u);
/// Component by component.
Extended interpolated(const Extended& from, const Extended& to, double share);

/// Newton's method for the equilibria of one face, with the parameter as a further unknown.
class Corrector {
public:
    Corrector(const Family& family, Indices face) : family_(family), face_(std::move(face)) {}

    /// The equilibrium on the plane through `guess` that is square to `direction`, in the family's
    /// units. In the non-negative domain it stays within the face.
    [[nodiscard]] std::optional<Extended> correct(Extended guess, const Extended& direction) const;

    /// The tangent of unit length that agrees in sense with `direction`.
    [[nodiscard]] std::optional<Extended> tangent(const Extended& u,
                                                  const Extended& direction) const;

    /// The cosine between two directions at a point, times their lengths.
    [[nodiscard]] double dot(const Extended& u, const Extended& a, const Extended& b) const;

private:
    /// The change that cancels `rates` to first order, and advances by `along` in the direction.
    [[nodiscard]] std::optional<Extended> solve_step(Field& field, const Extended& u,
                                                     const State& rates, const Extended& direction,
                                                     double along) const;

    const Family& family_;
    Indices face_;
};

}  // namespace ecophase
