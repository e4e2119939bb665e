#pragma once

#include <string>

#include "core/model/field.h"

namespace ecophase {

/// A sentence for each of the field's `empty_groups`. Empty if it has none.
std::string empty_group_note(const Field& field);

}  // namespace ecophase
