#pragma once

#include "core/model/model.h"

namespace ecophase {

/// Files write K = inf for "no crowding", and t_end = inf for "never". No error can be bounded in
/// such a formula, so each gives way to its limit where it has one: x/K is 0, min(x, K) is x, and
/// t < t_end is true. All other values are taken as finite, and factors of infinity as not zero.
void take_infinite_limits(Model& model);

}  // namespace ecophase
