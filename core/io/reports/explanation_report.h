#pragma once

#include <optional>
#include <string>

#include "core/analysis/study/run.h"

namespace ecophase {

/// What the window says of a finished run, a sentence to a line, and then its numbers.
std::string explanation_text(const StudiedRun& run, const std::optional<Thresholds>& thresholds);

/// The same as JSON. What is not known is null.
std::string explanation_json(const StudiedRun& run, const std::optional<Thresholds>& thresholds);

}  // namespace ecophase
