#pragma once

#include "core/analysis/continuation/diagram.h"

namespace ecophase {

/// Adds the branches of resting points on a switch, which no corrector of smooth rates can follow.
/// They are listed at even steps and joined up, so they have no special points. Throws Cancelled.
void add_sliding_branches(Diagram& diagram, const Field& field, const Cancellation& cancelled);

}  // namespace ecophase
