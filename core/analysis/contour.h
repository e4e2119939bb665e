#pragma once

#include <functional>

#include "core/analysis/slice.h"

namespace ecophase {

/// The curves on which a function changes sign, by marching squares on a grid of `cells` a side.
/// A change through a pole is not a zero, and is left out.
std::vector<PlaneCurve> zero_contours(const std::function<double(double, double)>& function,
                                      const std::array<Range, 2>& box, std::size_t cells);

}  // namespace ecophase
