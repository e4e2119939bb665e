#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

/// Text cut into rows of cells, by a separator that is found from the text itself.
namespace ecophase::table {

/// Stands for any run of spaces and tabs.
inline constexpr char any_space = ' ';

struct Record {
    /// Counted from 1.
    std::size_t line = 0;
    /// Within the text, less their spaces and quotes. Empty ones at the end are left out.
    std::vector<std::string_view> cells;
    /// It began with #, % or //, which is not among its cells.
    bool comment = false;
    /// The cells that it had, the empty ones at its end included.
    std::size_t width = 0;
};

struct Records {
    char separator = ',';
    /// Those that have any cell.
    std::vector<Record> rows;
};

/// True for a number with either decimal mark, or a date in any order.
bool is_value(std::string_view cell);

/// The text must outlive them. Throws InputError past a limit.
Records read_records(std::string_view text, const std::string& file_name);

}  // namespace ecophase::table
