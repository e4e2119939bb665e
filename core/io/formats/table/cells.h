#pragma once

#include <optional>
#include <string>
#include <string_view>

/// The numbers in a table's cells, as people and spreadsheets write them.
namespace ecophase::table {

/// Without the spaces around it, those that do not break included.
std::string_view trimmed(std::string_view cell);

/// Only the letters of ASCII are changed.
std::string lowered(std::string_view text);

/// True if it is empty, or says that there is no value: NA, NaN, a dash and their like.
bool is_missing(std::string_view cell);

/// A finite number with this decimal mark. The other of '.' and ',', a space or an apostrophe may
/// part groups of three digits. "12%" is 0.12.
std::optional<double> number_in(std::string_view cell, char decimal);

}  // namespace ecophase::table
