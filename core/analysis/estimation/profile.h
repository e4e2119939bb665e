#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "core/analysis/estimation/noise_level.h"

/// Profile-likelihood intervals, of an unknown or of anything that follows from the unknowns.
///
/// The profile of g is the least loss with g held at each value. A minimum of loss + w² (g −
/// target)² lies on it, whatever w and the target, so one stiff residual is all the constraint that
/// it takes.
namespace ecophase {

struct Profiled {
    /// In the coordinates of the unknowns. Nothing where it has no value.
    std::function<std::optional<double>(const State& u)> value;
    std::function<std::optional<State>(const State& u)> gradient;
};

struct ProfileEnd {
    enum class Kind : std::uint8_t {
        Found,
        /// The loss stays low as far as it was followed.
        Open,
        /// The orbits or g could not be computed on the way.
        Lost
    };

    Kind kind = Kind::Lost;
    /// Of g.
    double value = 0;
    /// A point on the way with clearly less loss than the supposed best.
    std::optional<LocalFit> better;
};

/// Where the profile has risen by `allowed_rise`, on the side of `step`, which is a first guess of
/// the distance. It goes at most `reach` further than that. Throws Cancelled.
ProfileEnd profile_end(const FitProblem& problem, const LocalFit& best, const NoiseLevel& noise,
                       const Profiled& g, double step, double reach);

}  // namespace ecophase
