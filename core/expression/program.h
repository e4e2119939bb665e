#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "core/expression/expression.h"

namespace ecophase {

using Register = std::uint32_t;

struct Instruction {
    Op op = Op::Number;
    Register result = 0;
    Register a = 0;
    Register b = 0;
    Register c = 0;
};

/// Expressions as a flat list of instructions without branches, each part computed once.
/// Registers hold the varying inputs, then the fixed inputs, then numbers and results.
struct Program {
    std::size_t varying_count = 0;
    /// The registers before anything has run: the numbers are in place.
    std::vector<double> registers;
    /// Runs once for each set of fixed inputs.
    std::vector<Instruction> setup;
    /// Runs for each set of varying inputs.
    std::vector<Instruction> body;
    std::vector<Register> outputs;
};

/// Every symbol must be among `varying` or `fixed`.
///
/// A product is reordered so that it divides early: c*x*y/(x+y) runs as c*(x*(y/(x+y))). As
/// written, x*y would underflow near 1e-162 and a vanishing population would escape its loss.
/// Differences such as 1 - exp(-x) are rewritten so as not to cancel: see small_differences.h.
Program compile(const std::vector<Expression>& outputs, const std::vector<std::string>& varying,
                const std::vector<std::string>& fixed);

}  // namespace ecophase
