#pragma once

#include <exception>
#include <functional>

namespace ecophase {

/// Asked every so often by long computations; true means stop. An empty one never stops them.
using Cancellation = std::function<bool()>;

/// Leaves an analysis that has no useful partial result.
class Cancelled : public std::exception {
public:
    [[nodiscard]] const char* what() const noexcept override { return "cancelled"; }
};

inline void throw_if_cancelled(const Cancellation& cancelled) {
    if (cancelled && cancelled()) throw Cancelled();
}

}  // namespace ecophase
