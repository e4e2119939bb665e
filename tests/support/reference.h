#pragma once

#include <array>
#include <string>
#include <vector>

#include "core/model/field.h"

namespace ecophase::testing {

/// A line of a file in tests/data: see the README there.
struct ReferenceCase {
    struct Point {
        State state;
        bool smooth = true;
        std::vector<std::array<double, 2>> eigenvalues;
        std::string verdict;
    };

    std::string place;
    Field field;
    std::vector<Point> points;
    std::vector<std::vector<std::string>> continua;
    std::vector<double> times;
    std::vector<State> states;
};

/// Reads from the folder in ECOPHASE_REFERENCE if that is set, and otherwise from tests/data.
std::vector<ReferenceCase> read_reference(const std::string& file);

}  // namespace ecophase::testing
