#pragma once

#include "core/analysis/curves/curves.h"

namespace ecophase {

/// Marks out the regions between the decisive curves, and finds what attracts in each. Throws
/// Cancelled.
void add_regions(Curves& curves, const Field& field, const Cancellation& cancelled);

}  // namespace ecophase
