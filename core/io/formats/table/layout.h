#pragma once

#include <string>
#include <vector>

#include "core/io/formats/table/records.h"

/// Which rows of a file are its header and its data, among titles, comments and totals.
namespace ecophase::table {

struct Layout {
    /// One for each column. A name may be empty, or the same as another.
    std::vector<std::string> names;
    std::vector<Record> rows;
    /// What was left out that a reader could have taken for data.
    std::vector<std::string> notes;
};

/// Throws InputError if there are no data, or a row has too many cells to tell what is what.
Layout find_layout(Records records, const std::string& file_name);

}  // namespace ecophase::table
