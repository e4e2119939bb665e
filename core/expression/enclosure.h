#pragma once

#include <vector>

#include "core/expression/interval_arithmetic.h"
#include "core/expression/machine.h"

namespace ecophase {

/// What a quantity does over a stretch of time.
struct Course {
    /// Its values at the two ends.
    double first = 0;
    double last = 0;
    Interval range{0, 0};
    /// Holds its derivative by time. All numbers if it may jump.
    Interval slope{0, 0};

    /// It is the same at both ends, be that NaN.
    [[nodiscard]] bool ends_alike() const;
    /// It is the same throughout. What is NaN at both ends is taken to be so between them.
    [[nodiscard]] bool constant() const;
};

/// Bounds a program's results over a stretch of time, in which its inputs move in straight lines.
///
/// Plain interval arithmetic is too wide where time occurs twice, as in t² - 2t. So slopes are
/// bounded too: a monotonic result lies between its ends, and any other within the mean value form
/// f(a) + f'([a, b]) × [0, b - a].
class Enclosure {
public:
    explicit Enclosure(const Machine& machine);

    void set_input(std::size_t input, double first, double last, double slope);
    /// Every varying input that the program reads must be set for a stretch of this length.
    void run(double duration);

    [[nodiscard]] std::size_t size() const { return program_->outputs.size(); }
    [[nodiscard]] const Course& output(std::size_t k) const {
        return registers_[program_->outputs[k]];
    }

private:
    const Program* program_;
    std::vector<Course> registers_;
};

}  // namespace ecophase
