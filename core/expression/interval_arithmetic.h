#pragma once

#include <initializer_list>

#include "core/expression/operation.h"

/// Ends are rounded as the operations themselves are, and not outwards: an interval holds what the
/// machine would compute, which is what a solver meets.
namespace ecophase {

/// All numbers, unless it is given ends. An infinite end is never reached.
struct Interval {
    double low = -infinity;
    double high = infinity;

    [[nodiscard]] bool is_point() const { return low == high; }
    [[nodiscard]] bool contains(double value) const { return low <= value && value <= high; }
};

/// The least interval that holds these. All numbers if one of them is NaN.
Interval hull(std::initializer_list<double> values);

Interval operator+(Interval a, Interval b);
Interval operator-(Interval a, Interval b);
Interval operator-(Interval a);
Interval operator*(Interval a, Interval b);
Interval operator/(Interval a, Interval b);

/// Holds every value of the operation for operands within these.
Interval range_of(Op op, Interval a, Interval b = {0, 0}, Interval c = {0, 0});

}  // namespace ecophase
