#pragma once

#include "core/model/field.h"

namespace ecophase {

/// The order of size of a variable, in the model's own units: twice its initial value, or twice
/// the largest initial value if its own is zero or a mere trace. Slider ranges play no part.
/// It can be wrong by decades, so it may place probes and starts, but must not decide a verdict.
double typical_size(const System& system, std::size_t variable);

/// The same, where the field's initial values count as well as the model's.
double typical_size(const Field& field, std::size_t variable);

}  // namespace ecophase
