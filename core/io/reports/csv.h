#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace ecophase {

enum class CsvDialect : std::uint8_t {
    /// 1.5,2
    Comma,
    /// 1,5;2
    Semicolon
};

/// Builds CSV a cell at a time, whatever the locale.
class CsvWriter {
public:
    explicit CsvWriter(CsvDialect dialect = CsvDialect::Comma) : dialect_(dialect) {}

    /// Twelve significant digits. NaN is left empty.
    CsvWriter& number(double value);
    /// Quoted where needed. Text that a spreadsheet would run as a formula gets a leading '.
    CsvWriter& text(std::string_view value);
    CsvWriter& end_row();
    CsvWriter& header(const std::vector<std::string>& names);

    /// Returns what has been written since the last call.
    std::string take();

private:
    void separate();

    CsvDialect dialect_;
    std::string buffer_;
    bool in_row_ = false;
};

}  // namespace ecophase
