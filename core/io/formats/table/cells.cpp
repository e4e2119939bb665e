#include "core/io/formats/table/cells.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>

#include "core/expression/parse.h"

namespace ecophase::table {
namespace {

/// No number that a program writes is longer.
constexpr std::size_t longest_number = 400;

bool is_figure(char c) { return c >= '0' && c <= '9'; }

std::optional<double> plain_number(std::string_view text) {
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value))
        return std::nullopt;
    return value;
}

/// The digits of a whole part, if its groups are of three and share one mark.
std::optional<std::string> ungrouped(std::string_view whole) {
    const auto first =
        static_cast<std::size_t>(std::ranges::find_if_not(whole, is_figure) - whole.begin());
    std::string digits(whole.substr(0, first));
    if (first == whole.size()) return digits;
    const char mark = whole[first];
    if (first == 0 || first > 3 || whole[0] == '0' || (whole.size() - first) % 4 != 0 ||
        std::string_view(".,' _").find(mark) == std::string_view::npos)
        return std::nullopt;
    for (std::size_t at = first; at < whole.size(); at += 4) {
        const std::string_view group = whole.substr(at + 1, 3);
        if (whole[at] != mark || !std::ranges::all_of(group, is_figure)) return std::nullopt;
        digits += group;
    }
    return digits;
}

/// In ASCII. Arabic and Persian digits become ours.
std::string in_ascii(std::string_view cell, char decimal) {
    std::string text = with_plain_signs(cell);
    const auto replace = [&](const std::string& from, char to) {
        for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos;)
            text.replace(at, from.size(), 1, to);
    };
    if (std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; })) return text;
    for (int digit = 0; digit < 10; ++digit) {
        replace({'\xD9', static_cast<char>(0xA0 + digit)}, static_cast<char>('0' + digit));
        replace({'\xDB', static_cast<char>(0xB0 + digit)}, static_cast<char>('0' + digit));
    }
    replace("\u066B", decimal);
    for (const char* group_mark : {"\u066C", "\u2019", "\u00A0", "\u202F", "\u2009"})
        replace(group_mark, ' ');
    return text;
}

}  // namespace

std::string_view trimmed(std::string_view cell) {
    constexpr std::array<std::string_view, 6> spaces{" ",      "\t",     "\u00A0",
                                                     "\u202F", "\u200B", "\uFEFF"};
    if (!cell.empty() && is_figure(cell.front()) && is_figure(cell.back())) return cell;
    for (std::size_t before = 0; std::exchange(before, cell.size()) != cell.size();) {
        for (const std::string_view space : spaces) {
            while (cell.starts_with(space)) cell.remove_prefix(space.size());
            while (cell.ends_with(space)) cell.remove_suffix(space.size());
        }
    }
    return cell;
}

std::string lowered(std::string_view text) {
    std::string result(text);
    for (char& c : result) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return result;
}

bool is_missing(std::string_view cell) {
    constexpr std::array<std::string_view, 20> words{
        "na", "n/a",  "n.a.",    "#n/a", "<na>", "nan",    "-nan",   "null", "none", "nil",
        "nd", "n.d.", "missing", "-",    "--",   "\u2013", "\u2014", ".",    "?",    "\\n"};
    constexpr std::size_t longest_word = 7;
    return cell.empty() || (cell.size() <= longest_word && !is_figure(cell.back()) &&
                            std::ranges::count(words, lowered(cell)) > 0);
}

std::optional<double> number_in(std::string_view cell, char decimal) {
    if (cell.empty() || cell.size() > longest_number) return std::nullopt;
    if (decimal == '.' || cell.find('.') == std::string_view::npos) {
        if (const std::optional<double> plain = plain_number(cell)) return plain;
    }
    const std::string ascii = in_ascii(cell, decimal);
    std::string_view rest = ascii;
    const bool percent = rest.ends_with('%');
    if (percent) rest = trimmed(rest.substr(0, rest.size() - 1));
    const bool negative = rest.starts_with('-');
    if (negative || rest.starts_with('+')) rest.remove_prefix(1);
    const std::size_t end =
        std::min(rest.find_first_of(std::string{decimal, 'e', 'E', 'd', 'D'}), rest.size());
    const std::optional<std::string> whole = ungrouped(rest.substr(0, end));
    std::string tail(rest.substr(end));
    if (!whole || tail.find(decimal == '.' ? ',' : '.') != std::string::npos) return std::nullopt;
    // Fortran writes its exponents with a D.
    for (char& c : tail) c = c == decimal ? '.' : c == 'd' || c == 'D' ? 'e' : c;
    const std::optional<double> size = plain_number(*whole + tail);
    if (!size) return std::nullopt;
    return (negative ? -*size : *size) / (percent ? 100 : 1);
}

}  // namespace ecophase::table
