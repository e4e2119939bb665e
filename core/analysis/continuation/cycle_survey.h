#pragma once

#include "core/analysis/continuation/cycle_walk.h"

namespace ecophase {

/// How thorough a survey of cycles is.
struct CycleEffort {
    /// Branches are switched at this many period doublings in a row.
    std::size_t doublings = 3;
    /// The values at which an orbit looks for a cycle, at most nine.
    std::size_t probes = 9;
};

/// The part of `add_cycles` for an autonomous system without delays. The hunt keeps the landmarks.
/// Throws Cancelled.
void survey_cycles(Diagram& diagram, const Field& field, CycleHunt& hunt, CycleEffort effort = {});

}  // namespace ecophase
