#include "core/io/formats/table/dates.h"

#include <algorithm>
#include <charconv>
#include <chrono>
#include <string>
#include <vector>

#include "core/io/formats/table/cells.h"

namespace ecophase::table {
namespace {

constexpr std::size_t longest_date = 48;
constexpr std::string_view figures = "0123456789";

std::optional<int> whole_number(std::string_view text, std::size_t most_digits) {
    if (text.empty() || text.size() > most_digits ||
        text.find_first_not_of(figures) != std::string_view::npos)
        return std::nullopt;
    int value = 0;
    std::from_chars(text.data(), text.data() + text.size(), value);
    return value;
}

std::optional<int> month_named(std::string_view word) {
    constexpr std::array<std::string_view, 12> months{
        "january", "february", "march",     "april",   "may",      "june",
        "july",    "august",   "september", "october", "november", "december"};
    for (int month = 1; const std::string_view name : months) {
        if (word.size() >= 3 && name.starts_with(word)) return month;
        ++month;
    }
    return std::nullopt;
}

std::vector<std::string_view> parts_between(std::string_view text, std::string_view marks) {
    std::vector<std::string_view> parts;
    for (std::size_t from = 0; from < text.size();) {
        const std::size_t to = std::min(text.find_first_of(marks, from), text.size());
        if (to > from) parts.push_back(text.substr(from, to - from));
        from = to + 1;
    }
    return parts;
}

/// "14:30", "2:30:15.5 pm" or "14:30:00+01:00", in days and in universal time.
std::optional<double> time_of_day(std::string_view text) {
    double hours = 0;
    if (const std::size_t sign = text.find_first_of("+-"); sign != std::string_view::npos) {
        std::string zone(text.substr(sign + 1));
        std::erase(zone, ':');
        const std::optional<int> offset = whole_number(zone.size() == 2 ? zone + "00" : zone, 4);
        if (!offset) return std::nullopt;
        const int whole_hours = *offset / 100;
        hours = (text[sign] == '+' ? -1 : 1) * (whole_hours + *offset % 100 / 60.0);
        text = text.substr(0, sign);
    }
    const std::size_t end = std::min(text.find_first_not_of("0123456789:."), text.size());
    const std::string_view word = trimmed(text.substr(end));
    const std::vector<std::string_view> parts = parts_between(text.substr(0, end), ":");
    if (parts.size() < 2 || parts.size() > 3) return std::nullopt;
    std::optional<int> hour = whole_number(parts[0], 2);
    const std::optional<int> minute = whole_number(parts[1], 2);
    const std::optional<double> second = parts.size() == 3 ? number_in(parts[2], '.') : 0.0;
    if (!hour || !minute || !second || *hour > 24 || *minute > 59 || *second >= 61)
        return std::nullopt;
    if (word == "am" || word == "pm") {
        hour = *hour % 12 + (word == "pm" ? 12 : 0);
    } else if (!word.empty() && word != "z" && word != "utc" && word != "gmt") {
        return std::nullopt;
    }
    return (hours + *hour + *minute / 60.0 + *second / 3600) / 24;
}

std::optional<WrittenDate> checked_date(std::string_view year, std::optional<int> month,
                                        std::string_view day) {
    const std::optional<int> y = whole_number(year, 4);
    const std::optional<int> d = whole_number(day, 2);
    if (!y || !month || !d || (year.size() != 2 && year.size() != 4)) return std::nullopt;
    const WrittenDate date{*y, year.size() == 2, static_cast<unsigned>(*month),
                           static_cast<unsigned>(*d)};
    const std::chrono::year full(date.short_year ? 2000 + *y : *y);
    if (!(full / std::chrono::month(date.month) / std::chrono::day(date.day)).ok())
        return std::nullopt;
    return date;
}

std::optional<WrittenDate> calendar_date(std::string_view text, DateOrder order) {
    const std::vector<std::string_view> p = parts_between(text, "-/., ");
    const auto month = [](std::string_view part) {
        const std::optional<int> named = month_named(part);
        return named ? named : whole_number(part, 2);
    };
    if (p.size() < 2 || p.size() > 3 || text.starts_with('-')) return std::nullopt;
    // Without a word, the marks must be one of those of a date, and not those of a number.
    if (std::ranges::none_of(p, [](auto part) { return month_named(part).has_value(); })) {
        const std::size_t mark = text.find_first_of(p.size() == 2 ? "-/" : "-/.");
        if (mark == std::string_view::npos ||
            static_cast<std::size_t>(std::ranges::count(text, text[mark])) < p.size() - 1)
            return std::nullopt;
    }
    if (p.size() == 2) {
        if (p[0].size() == 4 && !month_named(p[0])) return checked_date(p[0], month(p[1]), "1");
        return p[1].size() == 4 ? checked_date(p[1], month(p[0]), "1") : std::nullopt;
    }
    if (month_named(p[0])) return checked_date(p[2], month(p[0]), p[1]);
    if (p[0].size() == 4) return checked_date(p[0], month(p[1]), p[2]);
    if (month_named(p[1]) || order == DateOrder::Day) return checked_date(p[2], month(p[1]), p[0]);
    if (order == DateOrder::Month) return checked_date(p[2], month(p[0]), p[1]);
    return checked_date(p[0], month(p[1]), p[2]);
}

}  // namespace

double WrittenDate::days(int first_year) const {
    const int full = short_year ? first_year + (year + 100 - first_year % 100) % 100 : year;
    const std::chrono::sys_days date(std::chrono::year(full) / std::chrono::month(month) /
                                     std::chrono::day(day));
    return static_cast<double>(date.time_since_epoch().count()) + clock;
}

std::optional<WrittenDate> date_in(std::string_view cell, DateOrder order) {
    if (cell.size() > longest_date || cell.find_first_of(figures) == std::string_view::npos)
        return std::nullopt;
    const std::string text = lowered(cell);
    const std::size_t colon = text.find(':');
    if (colon == std::string::npos) return calendar_date(text, order);
    const std::size_t gap = text.find_last_of(" t", colon);
    if (gap == std::string::npos) return std::nullopt;
    std::optional<WrittenDate> date = calendar_date(std::string_view(text).substr(0, gap), order);
    const std::optional<double> clock = time_of_day(std::string_view(text).substr(gap + 1));
    if (!date || !clock) return std::nullopt;
    date->clock = *clock;
    return date;
}

std::optional<WrittenDate> compact_date_in(std::string_view cell) {
    if (cell.size() != 8 || (cell[0] != '1' && cell[0] != '2')) return std::nullopt;
    return checked_date(cell.substr(0, 4), whole_number(cell.substr(4, 2), 2), cell.substr(6));
}

}  // namespace ecophase::table
