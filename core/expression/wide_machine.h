#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/expression/machine.h"

namespace ecophase {

/// A number with the digits of a double and no limit to its smallness: mantissa × 2^(256 × block).
struct WideNumber {
    double mantissa = 0;
    std::int64_t block = 0;

    static WideNumber of(double value);
    static WideNumber from_log(double logarithm);
    /// Zero if it is too small for a double.
    [[nodiscard]] double narrowed() const;
    [[nodiscard]] double log() const;
};

WideNumber operator*(WideNumber a, WideNumber b);
WideNumber operator/(WideNumber a, WideNumber b);

/// Runs a machine's program on wide numbers, for populations far below the range of a double.
class WideMachine {
public:
    explicit WideMachine(Machine machine);

    std::span<WideNumber> inputs() { return {registers_.data(), machine_.program().varying_count}; }
    void run();
    [[nodiscard]] WideNumber output(std::size_t k) const {
        return registers_[machine_.program().outputs[k]];
    }

private:
    Machine machine_;
    std::vector<WideNumber> registers_;
};

}  // namespace ecophase
