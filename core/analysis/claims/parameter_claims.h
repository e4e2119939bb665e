#pragma once

#include "core/analysis/claims/examination.h"
#include "core/model/field.h"

/// The claims that speak of a whole range of one parameter. Both throw Cancelled.
namespace ecophase {

/// Each existence condition is followed by itself, so a narrow window between two of them is found.
Examination examine(const Field& field, const check::ExistsThroughout& check,
                    const Cancellation& cancelled);

Examination examine(const Field& field, const check::SameStability& check,
                    const Cancellation& cancelled);

}  // namespace ecophase
