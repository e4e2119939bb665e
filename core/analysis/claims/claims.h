#pragma once

#include <memory>
#include <string>

#include "core/integrate/cancellation.h"
#include "core/model/model.h"

namespace ecophase {

/// What the equations give for a printed statement.
struct Finding {
    std::string computed;
    bool holds = false;
};

/// Recomputes a claim at `base` with the claim's own changes. Throws Cancelled.
Finding recompute(const std::shared_ptr<const Model>& model, const Claim& claim,
                  const Settings& base, const Cancellation& cancelled = {});

/// The changes for people to read: "without y and z; δ = 0". May be empty.
std::string describe(const Model& model, const Changes& changes);

}  // namespace ecophase
