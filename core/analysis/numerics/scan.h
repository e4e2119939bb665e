#pragma once

#include <functional>
#include <vector>

#include "core/model/claim.h"

namespace ecophase {

/// A value at which a yes-or-no property of a parameter changes.
struct Crossing {
    double value = 0;
    /// The property holds just above it.
    bool holds_above = false;
};

/// `intervals` + 1 values, the ends among them.
std::vector<double> evenly_spaced(Range range, std::size_t intervals);

/// Tests the rising `samples`, and bisects each change to ten digits. Two changes between
/// neighbouring samples hide each other.
std::vector<Crossing> find_crossings(const std::function<bool(double)>& property,
                                     const std::vector<double>& samples);

}  // namespace ecophase
