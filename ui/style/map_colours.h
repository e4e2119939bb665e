#pragma once

#include "core/analysis/map/outcome_map.h"
#include "ui/style/theme.h"

namespace ecophase::ui {

/// Warm where there is disease and cool where there is none; darker for cycles, darkest for chaos.
/// A community keeps its colour from one map to the next, unless another has taken it.
std::vector<QColor> region_colours(const System& system,
                                   const std::vector<OutcomeMap::Region>& regions,
                                   const Theme& theme);

/// From dark blue at 0 to yellow at 1, rising in lightness, so it also reads in grey.
QColor scale_colour(double share);

}  // namespace ecophase::ui
