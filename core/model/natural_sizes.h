#pragma once

#include "core/model/field.h"

namespace ecophase {

/// A positive size for each variable that follows its own unit: if one variable is counted in
/// millions, its size changes by that factor, and no other size does.
///
/// It is the initial value. A variable that starts at zero gets the level that its inflow would
/// raise it to or, with no inflow, the level at which it starts to matter to the others. A seed of
/// infection makes a size that is too small by decades, so a size only says where to start looking.
State natural_sizes(const System& system, const std::vector<double>& parameters, State start);

/// The same, where the field's initial values count as well as the model's.
State natural_sizes(const Field& field);

}  // namespace ecophase
