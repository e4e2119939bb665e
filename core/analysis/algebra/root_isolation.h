#pragma once

#include <vector>

#include "core/analysis/algebra/algebraic_point.h"

namespace ecophase::algebra {

/// Every distinct root in `variable` whose sign is `side`, outwards from zero, of a polynomial
/// whose other variables are the point's. None if it vanishes for all values.
///
/// Descartes' rule of signs settles most cases. Otherwise the roots of the derivative cut the axis
/// into pieces that each hold at most one root (Rolle), and the exact signs at the cuts say which
/// do. A multiple root is a cut itself, and so is found once, as a simple root of a derivative.
std::vector<Coordinate> isolate_roots(AlgebraicPoint& point, Polynomial p, std::size_t variable,
                                      int side);

/// An exact value on that side from each open interval that the polynomials' roots leave. If they
/// have none, it is near `size`.
std::vector<Ball> values_between_roots(AlgebraicPoint& point,
                                       const std::vector<Polynomial>& polynomials,
                                       std::size_t variable, int side, double size);

}  // namespace ecophase::algebra
