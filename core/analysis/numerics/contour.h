#pragma once

#include <array>
#include <functional>
#include <vector>

#include "core/model/claim.h"

namespace ecophase {

using PlanePoint = std::array<double, 2>;
using PlaneCurve = std::vector<PlanePoint>;

/// The curves on which a function changes sign, by marching squares on a grid of `cells` a side.
/// A change through a pole is not a zero, and is left out.
std::vector<PlaneCurve> zero_contours(const std::function<double(double, double)>& function,
                                      const std::array<Range, 2>& box, std::size_t cells);

}  // namespace ecophase
