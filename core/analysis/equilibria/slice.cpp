#include "core/analysis/equilibria/slice.h"

#include <algorithm>
#include <cmath>

#include "core/analysis/numerics/contour.h"
#include "core/analysis/numerics/scan.h"

namespace ecophase {
namespace {

class Plane {
public:
    Plane(Field& field, const SliceRegion& region)
        : field_(field), region_(region), x_(region.through), rates_(x_.size()) {}

    PlanePoint rate(PlanePoint at) {
        for (std::size_t k = 0; k < 2; ++k) x_[region_.variables.at(k)] = at.at(k);
        field_.rates(x_, region_.time, rates_);
        return {rates_[region_.variables[0]], rates_[region_.variables[1]]};
    }

    /// A rate often has a coordinate as a factor. That axis is a nullcline across which the sign
    /// cannot be seen to change, so it is drawn by itself and divided out.
    std::vector<PlaneCurve> nullclines(std::size_t which) {
        std::vector<PlaneCurve> curves;
        std::array<Range, 2> box = region_.ranges;
        std::array<bool, 2> factor{};
        for (std::size_t k = 0; k < 2; ++k) {
            PlaneCurve axis;
            for (const double along : evenly_spaced(region_.ranges.at(1 - k), 7)) {
                axis.push_back(k == 0 ? PlanePoint{0, along} : PlanePoint{along, 0});
            }
            factor.at(k) = box.at(k).contains(0) && std::ranges::all_of(axis, [&](PlanePoint p) {
                               return rate(p).at(which) == 0;
                           });
            if (factor.at(k)) curves.push_back({axis.front(), axis.back()});
            // The grid must miss the axis, where the quotient is 0/0.
            box.at(k).low += 1e-7 * box.at(k).width();
        }
        const auto reduced = [&](double across, double up) {
            return rate({across, up}).at(which) / (factor[0] ? across : 1) / (factor[1] ? up : 1);
        };
        std::ranges::move(zero_contours(reduced, box, 44), std::back_inserter(curves));
        return curves;
    }

private:
    Field& field_;
    const SliceRegion& region_;
    State x_;
    State rates_;
};

}  // namespace

Slice slice_flow(Field& field, const SliceRegion& region) {
    Slice slice{region};
    for (Range& range : slice.region.ranges) {
        if (field.system().non_negative()) range.low = std::max(range.low, 0.0);
        if (!(range.width() > 0)) return slice;
    }
    Plane plane(field, slice.region);
    slice.nullclines = {plane.nullclines(0), plane.nullclines(1)};
    const auto centres = [](Range range, std::size_t count) {
        const double half = range.width() / static_cast<double>(2 * count);
        return evenly_spaced({range.low + half, range.high - half}, count - 1);
    };
    for (const double across : centres(slice.region.ranges[0], 14)) {
        for (const double up : centres(slice.region.ranges[1], 11)) {
            const PlanePoint rate = plane.rate({across, up});
            if (std::isfinite(rate[0] + rate[1])) slice.arrows.push_back({{across, up}, rate});
        }
    }
    return slice;
}

}  // namespace ecophase
