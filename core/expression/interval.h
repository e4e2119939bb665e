#pragma once

#include "core/expression/expression.h"

namespace ecophase {

/// True if interval arithmetic proves that the formula is never negative. A symbol has its value
/// among `fixed`, and is otherwise anything from zero up. False proves nothing.
bool is_never_negative(const Expression& formula, const Values& fixed);

}  // namespace ecophase
