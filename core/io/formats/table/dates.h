#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

/// The dates in a table's cells.
namespace ecophase::table {

/// Which part of a date in figures comes first.
enum class DateOrder : std::uint8_t { Day, Month, Year };

inline constexpr std::array date_orders{DateOrder::Day, DateOrder::Month, DateOrder::Year};

struct WrittenDate {
    /// As written, so it may lack its century.
    int year = 0;
    bool short_year = false;
    unsigned month = 1;
    unsigned day = 1;
    /// The time of day, in days.
    double clock = 0;

    /// Since 1970-01-01, if a short year lies in the century that begins with `first_year`.
    [[nodiscard]] double days(int first_year) const;
};

/// 2020-04-03, 3/4/2020, 03.04.20, 3 Apr 2020, April 3, 2020, 2020-04 or Apr 2020, each with a time
/// of day or without. The order counts only where the form leaves it open.
std::optional<WrittenDate> date_in(std::string_view cell, DateOrder order);

/// 20200403.
std::optional<WrittenDate> compact_date_in(std::string_view cell);

}  // namespace ecophase::table
