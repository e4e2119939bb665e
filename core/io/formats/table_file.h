#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/formats/table/dates.h"
#include "core/model/observations.h"

/// Tables of measurements, as people save them. See docs/data.md for what is read.
namespace ecophase {

inline constexpr std::size_t max_table_bytes = std::size_t{64} << 20U;
inline constexpr std::size_t previewed_rows = 8;

using table::DateOrder;

/// Answers to what a table may leave open.
struct TableDialect {
    /// '.' or ','.
    std::optional<char> decimal;
    std::optional<DateOrder> dates;
};

/// What must be answered before a column can be read.
enum class Doubt : std::uint8_t { DecimalMark, DateOrder };

struct ReadColumn : DataColumn {
    /// Why it has no values, with the place. That matters only if the column is wanted.
    std::string fault;
    std::optional<Doubt> doubt;
    /// A cell that shows the doubt, and the orders that all its dates allow.
    std::string doubtful_cell;
    std::vector<DateOrder> possible_orders;
    /// It only numbers the rows.
    bool counts_rows = false;
    /// Its first cells, as they are written.
    std::vector<std::string> sample;
};

struct ReadTable {
    std::string file_name;
    /// Each has a name of its own: "column 3" if the header gives none.
    std::vector<ReadColumn> columns;
    /// Of each row.
    std::vector<std::size_t> lines;
    std::vector<std::string> notes;

    /// The columns that have no fault.
    [[nodiscard]] DataTable data() const;
};

/// The text is from `read_table_text` or `decode_text`. Throws InputError.
ReadTable parse_table(std::string_view text, const std::string& file_name,
                      const TableDialect& dialect = {});

/// Throws InputError, also for a workbook.
std::string read_table_text(const std::filesystem::path& path);

/// True if it has the ending of a table, and is not written as a model is. Throws InputError.
bool is_table_file(const std::filesystem::path& path);

/// A number, or a date in the form 2020-04-03, as a column of that kind would hold it.
std::optional<double> parse_time(const std::string& text, bool dates);

}  // namespace ecophase
