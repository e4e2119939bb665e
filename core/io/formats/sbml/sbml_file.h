#pragma once

#include <string>
#include <string_view>

#include "core/model/model.h"

namespace ecophase {

/// SBML, levels 2 and 3. A species' identifier names its amount, and the column `[S]` is its
/// concentration. docs/importing.md has the rest. Throws InputError.
Model parse_sbml(std::string_view text, const std::string& file_name);

}  // namespace ecophase
