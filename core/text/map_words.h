#pragma once

#include <functional>
#include <string>

#include "core/analysis/map/outcome_map.h"

namespace ecophase {

/// A region's entry in a legend: "No top predator, cycling".
std::string region_words(const System& system, const OutcomeMap::Region& region);

/// As `fill_outcome_map`, with the words of each region.
void fill_worded_map(const Field& field, const MapOptions& options, const std::string& measure,
                     const std::function<void(const OutcomeMap&)>& publish);

/// The released name.
inline constexpr auto& draw_up_atlas = fill_worded_map;

}  // namespace ecophase
