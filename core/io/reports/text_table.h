#pragma once

#include <string>
#include <vector>

namespace ecophase {

using TextRow = std::vector<std::string>;

/// Rows in aligned columns, for a terminal. Control characters become spaces.
std::string text_table(const std::vector<TextRow>& rows);

}  // namespace ecophase
