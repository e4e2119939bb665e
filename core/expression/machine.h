#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "core/expression/program.h"

namespace ecophase {

/// A computed number with a first-order bound on its rounding error.
struct Estimate {
    double value = 0;
    double error = 0;

    /// True if the value cannot be told from zero.
    [[nodiscard]] bool vanishes() const { return std::isfinite(error) && std::abs(value) <= error; }
};

/// Runs a Program, which must outlive it, for one set of fixed inputs. For one thread at a time.
class Machine {
public:
    Machine(const Program& program, std::span<const double> fixed);

    /// The varying inputs: write them, then run.
    std::span<double> inputs() { return {registers_.data(), program_->varying_count}; }

    void run(std::span<double> outputs);

    /// Runs with error bounds. Every input counts as rounded once, and the varying ones as also
    /// wrong by `input_errors`.
    std::vector<Estimate> estimate(std::span<const double> input_errors = {});

private:
    const Program* program_;
    std::vector<double> registers_;
    std::vector<double> errors_;
};

/// The value of one expression. Every symbol in it must have a value.
Estimate evaluate(const Expression& expression, const Values& values);

/// The same for several at once.
std::vector<Estimate> evaluate(const std::vector<Expression>& expressions, const Values& values);

}  // namespace ecophase
