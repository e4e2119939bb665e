#pragma once

#include "core/analysis/map/map.h"

namespace ecophase {

/// Fills in the fates of these cells, on this thread. The orbits run in SIMD lanes; what is stiff,
/// cycles or stays unsettled there is handed to the single-orbit solver. Throws Cancelled.
void judge_cells(const Field& field, const MapOptions& options, std::span<MapCell> cells);

}  // namespace ecophase
