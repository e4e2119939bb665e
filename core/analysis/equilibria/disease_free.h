#pragma once

#include <vector>

#include "core/analysis/numerics/newton.h"
#include "core/integrate/cancellation.h"

namespace ecophase {

/// Equilibria without infection and, among a few diseases, those without each one. R₀ is defined at
/// them, and no orbit with infection need come near them, so a list that is not proved looks for
/// them separately. Some may be the same, or lie on continua.
///
/// Without the infected the rates are often rational and the faces few, and then algebra finds all.
/// At any size, Newton's method starts from the orbit of the initial values less the infected.
std::vector<Root> search_disease_free(Field& field, double end_time, bool use_algebra,
                                      const Cancellation& cancelled);

}  // namespace ecophase
