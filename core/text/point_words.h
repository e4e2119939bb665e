#pragma once

#include "core/analysis/continuation/family.h"

namespace ecophase {

/// What happens at a special point as the parameter rises: "the top predator returns". It speaks
/// of an outcome only where a stable state is involved.
std::string point_words(const Family& family, const Diagram& diagram, const SpecialPoint& point,
                        const Cancellation& cancelled);

}  // namespace ecophase
