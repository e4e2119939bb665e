#pragma once

#include <functional>

#include "core/model/claim.h"

namespace ecophase {

/// Where a function with one peak is greatest within a range, by Brent's method. It may have a
/// corner or a jump there.
double line_maximum(const std::function<double(double)>& function, Range range);

}  // namespace ecophase
