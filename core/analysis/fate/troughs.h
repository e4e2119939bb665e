#pragma once

#include <optional>
#include <vector>

#include "core/analysis/fate/fate.h"

namespace ecophase {

/// The deepest of the dips that counts as the fate's trough: see `Fate::trough`.
std::optional<Trough> trough_among(Field& field, std::vector<Dip> dips, const Fate& fate);

}  // namespace ecophase
