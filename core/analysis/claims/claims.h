#pragma once

#include <memory>

#include "core/analysis/claims/examination.h"
#include "core/integrate/cancellation.h"
#include "core/model/model.h"

namespace ecophase {

/// Recomputes a claim at `base` with the claim's own changes. Throws Cancelled.
Examination examine(const std::shared_ptr<const Model>& model, const Claim& claim,
                    const Settings& base, const Cancellation& cancelled = {});

}  // namespace ecophase
