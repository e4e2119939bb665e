#pragma once

#include "core/analysis/claims/claims.h"
#include "core/model/field.h"

/// The claims that speak of a whole range of one parameter. Both throw Cancelled.
namespace ecophase {

/// Each existence condition is followed by itself, so a narrow window between two of them is found.
Finding recompute(const Field& field, const check::ExistsThroughout& check,
                  const Cancellation& cancelled);

Finding recompute(const Field& field, const check::SameStability& check,
                  const Cancellation& cancelled);

}  // namespace ecophase
