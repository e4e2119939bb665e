#pragma once

#include "core/analysis/curves/rest_curves.h"

namespace ecophase {

/// Follows a curve of equilibria with a delay, which has only its seed, and adds it unless it is
/// known. It holds a characteristic root on the axis. Throws Cancelled.
void follow_delay_curve(Curves& curves, const SeedLine& line, BifurcationCurve curve,
                        const Cancellation& cancelled);

}  // namespace ecophase
