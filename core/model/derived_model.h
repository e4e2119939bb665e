#pragma once

#include "core/model/session.h"

namespace ecophase {

/// The session's model with its settings built in: the values, ranges and end time become the
/// defaults, the variant comes first, and what a subsystem leaves out is gone. Scenarios and claims
/// are restated so that they mean what they did. A subsystem drops those and the named equilibria.
Model with_present_values(const Session& session);

}  // namespace ecophase
