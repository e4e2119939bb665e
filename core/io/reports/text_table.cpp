#include "core/io/reports/text_table.h"

#include <algorithm>

namespace ecophase {
namespace {

std::size_t characters(const std::string& text) {
    const auto starts_one = [](char byte) {
        return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U;
    };
    return static_cast<std::size_t>(std::ranges::count_if(text, starts_one));
}

}  // namespace

std::string text_table(const std::vector<TextRow>& rows) {
    std::vector<std::size_t> widths;
    for (const TextRow& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        // The last cell of a row may run on.
        for (std::size_t k = 0; k + 1 < row.size(); ++k)
            widths[k] = std::max(widths[k], characters(row[k]));
    }
    std::string text;
    for (const TextRow& row : rows) {
        std::string line;
        for (std::size_t k = 0; k < row.size(); ++k) {
            line += row[k];
            if (k + 1 < row.size()) line.append(widths[k] + 2 - characters(row[k]), ' ');
        }
        std::ranges::replace_if(
            line, [](char c) { return static_cast<unsigned char>(c) < 0x20U; }, ' ');
        text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
    }
    return text;
}

}  // namespace ecophase
