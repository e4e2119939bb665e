#pragma once

#include <vector>

#include "core/analysis/algebra/ball.h"
#include "core/analysis/algebra/polynomial.h"

namespace ecophase::algebra {

/// A real algebraic number: the one root, a simple one, that a polynomial has in a bracket once the
/// earlier coordinates of a point are put in. Its leading coefficient is not zero there.
struct Coordinate {
    std::size_t variable = 0;
    Polynomial polynomial;
    /// Exact, on one side of zero, and `inner` is nearer to it. A linear polynomial needs neither.
    Ball inner;
    Ball outer;
    int sign_at_inner = 0;
    /// Contains the number. It was worked out with `bits` bits, and not yet if that is 0.
    Ball value;
    long bits = 0;
};

/// The coordinate that equals the centre of a ball.
Coordinate exact_coordinate(std::size_t variable, const Ball& value);

/// A point with algebraic coordinates, at which the sign of any polynomial is known exactly.
///
/// Ball arithmetic settles nearly every sign at once. If a ball contains zero, Euclid's algorithm
/// against the coordinates' own polynomials decides whether the value is zero, and if it is not,
/// the precision doubles until the sign shows. Nothing is decided by a tolerance. All functions
/// throw TooHard when the budget runs out.
class AlgebraicPoint {
public:
    explicit AlgebraicPoint(Budget& budget) : budget_(budget) {}

    void push(Coordinate coordinate);
    Coordinate pop();
    [[nodiscard]] const std::vector<Coordinate>& coordinates() const { return coordinates_; }

    /// The polynomial may hold only the point's variables. If the sign is not 0, it also holds
    /// throughout the coordinates' balls as they then are.
    int sign(const Polynomial& p);
    /// Of the powers of `variable`, lowest first. The other variables must be the point's.
    std::vector<Ball> coefficients(const Polynomial& p, std::size_t variable);
    /// Doubles the precision.
    void sharpen();

private:
    Ball enclose(const Polynomial& p);
    void refine(Coordinate& coordinate);
    bool vanishes(const Polynomial& p);
    bool shares_root(const Polynomial& p, std::size_t level);
    Polynomial simplified(Polynomial p, std::size_t level);

    Budget& budget_;
    std::vector<Coordinate> coordinates_;
    /// Enough for a double's 53 bits after ordinary cancellation.
    long bits_ = 128;
};

}  // namespace ecophase::algebra
