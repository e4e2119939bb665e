#pragma once

#include <string>
#include <vector>

#include "core/analysis/epidemic/threshold.h"
#include "core/analysis/study.h"
#include "core/text/verdict_words.h"

/// The sentences above the plots, for a caller who has a `Study` and no `StudiedRun`.
namespace ecophase {

/// What happens to this orbit: "The disease persists: 72% of prey infected."
std::string what_happens(Field& field, const std::vector<Epidemic>& diseases, const Study& study,
                         const OrbitEnd& end);

/// What the plots could hide: a transient that is not over, another outcome, a lost inflow. May be
/// empty.
std::string caveats(Field& field, const std::vector<Epidemic>& diseases, const Study& study,
                    const OrbitEnd& end);

/// What the harvest could change: "Harvest q above 0.382 ends it." May be empty.
std::string what_would_change(const Field& field, const std::vector<Epidemic>& diseases,
                              const Study& study, const Thresholds& thresholds);

}  // namespace ecophase
