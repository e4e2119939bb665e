#pragma once

#include "core/analysis/curves/curves.h"

namespace ecophase {

/// One of the lines along which curves are sought.
struct SeedLine {
    /// Along the parameter that moves.
    const Family& family;
    const ParameterPlane& axes;
    /// Which of the two that is, and the value of the other.
    std::size_t along = 0;
    double held = 0;

    [[nodiscard]] PlanePoint place(double value) const {
        return along == 0 ? PlanePoint{value, held} : PlanePoint{held, value};
    }
};

/// Adds the curve through a smooth special point, with its points of codimension two, unless it is
/// known. Throws Cancelled.
void add_rest_curve(Curves& curves, const SeedLine& line, const SpecialPoint& seed,
                    const Cancellation& cancelled);

/// The same for each stable branch of the line's diagram that ends in a collapse.
void add_collapse_curves(Curves& curves, const SeedLine& line, const Diagram& diagram,
                         const Cancellation& cancelled);

}  // namespace ecophase
