#pragma once

#include <functional>
#include <span>

#include "core/model/matrix.h"

namespace ecophase {

/// Writes its gradient too. It is NaN where it cannot be computed, and it may throw.
using SmoothFunction = std::function<double(const State& x, std::span<double> gradient)>;

/// The lowest point found within the unit cube, by NLopt's limited-memory BFGS. The gradient should
/// be of order 1.
State box_minimum(const SmoothFunction& function, State start, std::size_t most_evaluations);

}  // namespace ecophase
