#include "core/analysis/curves/level_curve.h"

#include <cassert>
#include <cmath>

namespace ecophase {

double LevelCurve::slope_along(const Extended& direction) const {
    const double by = nudge_ / length(last_.u, direction);
    return (test_(advanced(last_.u, direction, by)).value_or(NAN) - last_.value) / by;
}

std::optional<Extended> LevelCurve::newton_step(const Extended& u,
                                                const Extended& direction) const {
    std::optional<std::vector<Extended>> moves = surface_(u, direction, across_);
    if (!moves || !(length(u, moves->at(0)) < convergence().wild)) return std::nullopt;
    last_ = {.u = advanced(u, moves->at(0), 1),
             .along = std::move(moves->at(1)),
             .across = std::move(moves->at(2))};
    last_.value = test_(last_.u).value_or(NAN);
    if (!std::isfinite(last_.value)) return std::nullopt;
    last_.slope = slope_along(last_.across);
    const double by = -last_.value / last_.slope;
    return std::isfinite(by) ? std::optional(advanced(moves->at(0), last_.across, by))
                             : std::nullopt;
}

std::optional<Extended> LevelCurve::null_vector(const Extended& u,
                                                const Extended& direction) const {
    assert(last_.u.size() == u.size());
    const Extended found =
        advanced(last_.along, last_.across, -slope_along(last_.along) / last_.slope);
    across_ = scaled(last_.across, 1 / length(u, last_.across));
    return scaled(found, dot(u, found, direction) < 0 ? -1 : 1);
}

}  // namespace ecophase
