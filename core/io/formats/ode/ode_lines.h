#pragma once

#include <string>
#include <string_view>
#include <vector>

/// An XPPAUT file as a list of statements.
namespace ecophase::ode {

struct Line {
    std::size_t number = 0;
    std::string text;
    /// One of the lines that an array stands for.
    bool from_array = false;
    /// On a reading that its author may not expect.
    std::string note;
};

/// Joins continued lines, drops comment lines, stops at `done`, and writes out arrays. Throws
/// InputError.
std::vector<Line> statements_of(std::string_view text, const std::string& file_name);

/// The first word in lower case if the line is a command such as `par a=1`, and otherwise empty.
std::string command_of(const std::string& line);

/// The number that C's `atof`, and so XPPAUT, finds at the start of the text, or else zero. It may
/// be infinite or NaN. `length` is set to that of its spelling.
double leading_number(std::string_view text, std::size_t& length);

std::string lower_case(std::string text);
std::string trimmed(std::string_view text);

}  // namespace ecophase::ode
