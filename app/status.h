#pragma once

#include <cstdint>
#include <iostream>
#include <string>

namespace ecophase::app {

/// The exit statuses of both programs.
enum class Status : std::uint8_t {
    Done = 0,
    NotWritten = 1,
    BadInput = 2,
    /// Also for an analysis that does not apply.
    StoppedEarly = 3,
    NoDisplay = 4
};

/// One line on standard error.
inline void tell(const std::string& message) { std::cerr << "ecophase: " << message << '\n'; }

}  // namespace ecophase::app
