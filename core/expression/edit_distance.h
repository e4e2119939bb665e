#pragma once

#include <cstddef>
#include <string_view>

namespace ecophase {

/// Edits that turn one name into the other, ignoring case. Swapping two neighbours is one edit.
std::size_t edit_distance(std::string_view a, std::string_view b);

}  // namespace ecophase
