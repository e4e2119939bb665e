#pragma once

#include <optional>

#include "core/analysis/continuation/family.h"
#include "core/analysis/continuation/tracer.h"

namespace ecophase {

/// The state, and last the parameter.
Extended extended(const Branch::Point& point);
State state_of(const Extended& u);
Branch::Point point_of(const Extended& u);

/// The eigenvector of an eigenvalue that is all but zero, by inverse iteration from `guess`. Its
/// largest entry is 1.
std::optional<State> weakest_direction(const Matrix& a, State guess);

/// The equilibria of one face along the parameter, f(x, p) = 0, in the family's units. In the
/// non-negative domain a correction stays within the face.
class Corrector : public CurveEquations {
public:
    Corrector(const Family& family, Indices face);

    [[nodiscard]] const Family& family() const { return family_; }

    [[nodiscard]] std::optional<Extended> newton_step(const Extended& u,
                                                      const Extended& direction) const override;
    [[nodiscard]] std::optional<Extended> null_vector(const Extended& u,
                                                      const Extended& direction) const override;
    [[nodiscard]] double dot(const Extended& u, const Extended& a,
                             const Extended& b) const override;
    [[nodiscard]] Convergence convergence() const override;
    void apply(Extended& u, const Extended& change) const override;

private:
    /// The change that cancels `rates` to first order, and advances by `along` in the direction.
    [[nodiscard]] std::optional<Extended> solve_step(Field& field, const Extended& u,
                                                     const State& rates, const Extended& direction,
                                                     double along) const;

    const Family& family_;
    Indices face_;
    Indices equations_;
};

}  // namespace ecophase
