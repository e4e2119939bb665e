#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "core/io/formats/ode/ode_lines.h"

namespace ecophase::ode {

/// What an XPPAUT file states, with its formulas still as text.
struct Source {
    enum class Kind : std::uint8_t {
        Variable,
        Parameter,
        Number,
        Derived,
        Fixed,
        Auxiliary,
        Function,
        Start,
        StartFormula,
        Option,
        Wiener,
        /// Its name is its sign, its text its condition, and its arguments its assignments.
        Global
    };

    struct Entry {
        Kind kind = Kind::Variable;
        std::size_t line = 0;
        std::string name;
        std::string text;
        /// Of a function, in lower case.
        std::vector<std::string> arguments;
        /// It stands after a '#', where XPPAUT still reads it.
        bool in_comment = false;
        /// Of a function that is a table: the number of its points, the first and the last.
        std::vector<double> grid;
    };

    struct Set {
        std::size_t line = 0;
        std::string name;
        std::vector<Entry> entries;
    };

    std::vector<Entry> entries;
    std::vector<Set> sets;
    /// By line: what was passed over, or read in a way that its author may not expect.
    std::map<std::size_t, std::string> notes;
};

/// Refuses, by name and line, all that a model cannot hold. Throws InputError.
Source read_source(std::string_view text, const std::string& file_name);

}  // namespace ecophase::ode
