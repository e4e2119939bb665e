#pragma once

#include "core/analysis/continuation/cycle_walk.h"

namespace ecophase {

/// Adds the cycles at the round values between two close solutions. Branches share those values, so
/// that is where one is seen to join another. Returns false at a cycle that is listed already.
bool add_round_values(const Collocation& collocation, CycleBranch& branch, const Extended& from,
                      const Extended& to, const CycleHunt& hunt);

}  // namespace ecophase
