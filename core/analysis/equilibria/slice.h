#pragma once

#include <array>
#include <vector>

#include "core/analysis/numerics/contour.h"
#include "core/model/field.h"

namespace ecophase {

/// A rectangle in two variables. The others keep their values in `through`.
struct SliceRegion {
    std::array<std::size_t, 2> variables{};
    std::array<Range, 2> ranges;
    State through;
    double time = 0;
};

/// The flow within a region.
struct Slice {
    struct Arrow {
        PlanePoint at;
        PlanePoint rate;
    };

    SliceRegion region;
    /// The curves on which each of the two variables stands still.
    std::array<std::vector<PlaneCurve>, 2> nullclines;
    std::vector<Arrow> arrows;
};

Slice slice_flow(Field& field, const SliceRegion& region);

}  // namespace ecophase
