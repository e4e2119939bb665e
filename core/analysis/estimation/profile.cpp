#include "core/analysis/estimation/profile.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace ecophase {
namespace {

/// The restraint is this many times as stiff as the data are at the end of the interval.
constexpr double restraint_stiffness = 30;
/// A point whose height is within this share of the end's is near enough to interpolate from.
constexpr double near_profile_end = 2e-4;
/// A bracket that is narrower than this share of its distance holds a jump.
constexpr double narrowest_bracket = 1e-4;
/// A loss that is lower by this share of the allowed rise is another minimum, and no rounding.
constexpr double clearly_better = 0.02;
constexpr int most_profile_points = 40;

struct ProfilePoint {
    /// How far it was aimed, and how far g went.
    double aim = 0;
    double distance = 0;
    /// √(rise / allowed rise): near a straight line in the distance, and 1 at the end.
    double height = 0;
    State u;
};

class ProfileWalk {
public:
    ProfileWalk(const FitProblem& problem, const LocalFit& best, const NoiseLevel& noise,
                const Profiled& g, double centre, double side)
        : problem_(problem),
          best_(best),
          noise_(noise),
          g_(g),
          centre_(centre),
          side_(side),
          inner_{.u = best.u} {}

    ProfileEnd walk(double aim, double furthest) && {
        longest_bend_ = (furthest - aim) / 10;
        for (int count = 0; count < most_profile_points && !better_; ++count) {
            std::optional<ProfilePoint> point = point_at(aim);
            if (point && std::abs(point->height - 1) < near_profile_end)
                return between(*point, nearest_other(*point));
            if (!point) {
                failed_at_ = aim;
            } else if (point->height > 1) {
                outer_ = std::move(*point);
            } else {
                before_ = std::exchange(inner_, std::move(*point));
                if (inner_.aim >= furthest) return {ProfileEnd::Kind::Open, 0, better_};
            }
            const double limit = std::min(failed_at_, outer_.aim);
            if (limit - inner_.aim < narrowest_bracket * limit) {
                if (limit == failed_at_) break;
                if (is_confirmed()) return between(inner_, outer_);
            }
            aim = std::min(next_aim(count), furthest);
        }
        return {ProfileEnd::Kind::Lost, 0, better_};
    }

private:
    /// A long stride can end in another valley, which looks like a jump of the profile. Taken again
    /// from close by, it shows whether there is one.
    bool is_confirmed() {
        std::optional<ProfilePoint> again = point_at(outer_.aim);
        if (!again || again->height > 1) return true;
        before_ = std::exchange(inner_, std::move(*again));
        outer_ = {infinity};
        return false;
    }

    [[nodiscard]] const ProfilePoint& nearest_other(const ProfilePoint& point) const {
        return !outer_.u.empty() && outer_.height - point.height < point.height - inner_.height
                   ? outer_
                   : inner_;
    }

    [[nodiscard]] ProfileEnd between(const ProfilePoint& a, const ProfilePoint& b) const {
        const double share = a.height == b.height ? 0 : (1 - a.height) / (b.height - a.height);
        return {ProfileEnd::Kind::Found, centre_ + side_ * std::lerp(a.distance, b.distance, share),
                better_};
    }

    [[nodiscard]] double next_aim(int count) const {
        constexpr double most_growth = 3;
        if (outer_.aim < failed_at_) {
            // False position suits only a bracket that is nearly straight, and even then may creep.
            constexpr double straight_up_to = 2;
            const bool halves = outer_.height > straight_up_to || (count > 4 && count % 3 == 2);
            return std::lerp(inner_.aim, outer_.aim,
                             halves ? 0.5 : (1 - inner_.height) / (outer_.height - inner_.height));
        }
        const double halfway = (inner_.aim + failed_at_) / 2;
        if (inner_.aim == 0) return halfway;
        const double slope = (inner_.height - before_.height) / (inner_.aim - before_.aim);
        const double straight = slope > 0 ? inner_.aim + (1 - inner_.height) / slope : infinity;
        return std::min({straight, most_growth * inner_.aim, halfway});
    }

    std::optional<ProfilePoint> point_at(double aim) {
        // A share of the allowed rise that a step must gain to be worth another.
        constexpr double worthwhile = 1e-5;
        const double rise = noise_.allowed_rise();
        const double weight = restraint_stiffness * std::sqrt(rise) / std::min(aim, longest_bend_);
        const double target = centre_ + side_ * aim;
        const Restraint held{[&](const State& u) -> std::optional<State> {
                                 const std::optional<double> value = g_.value(u);
                                 return value ? std::optional(State{weight * (*value - target)})
                                              : std::nullopt;
                             },
                             [&](const State& u) -> std::optional<Matrix> {
                                 const std::optional<State> gradient = g_.gradient(u);
                                 if (!gradient) return std::nullopt;
                                 Matrix row(1, u.size());
                                 for (std::size_t k = 0; k < u.size(); ++k)
                                     row(0, k) = weight * (*gradient)[k];
                                 return row;
                             }};
        const std::optional<LocalFit> end =
            problem_.descend(inner_.u,
                             {.least_gain = worthwhile * rise / (best_.loss + rise),
                              .least_step = worthwhile * std::min(aim, 1.0),
                              .most_steps = 60},
                             held);
        const std::optional<double> value = end ? g_.value(end->u) : std::nullopt;
        if (!end || !value) return std::nullopt;
        if (end->loss < best_.loss - clearly_better * rise) better_ = end;
        ProfilePoint point{aim, side_ * (*value - centre_),
                           std::sqrt(std::max(end->loss - best_.loss, 0.0) / rise), end->u};
        // It was stopped well short by something other than the data.
        constexpr double most_shortfall = 0.02;
        if (point.height < 1 && point.distance < (1 - most_shortfall) * aim) return std::nullopt;
        return point;
    }

    const FitProblem& problem_;
    const LocalFit& best_;
    const NoiseLevel& noise_;
    const Profiled& g_;
    double centre_;
    double side_;
    ProfilePoint inner_;
    ProfilePoint before_;
    ProfilePoint outer_{infinity};
    double failed_at_ = infinity;
    /// A profile that is long and flat still rises within this distance of its end.
    double longest_bend_ = infinity;
    std::optional<LocalFit> better_;
};

}  // namespace

ProfileEnd profile_end(const FitProblem& problem, const LocalFit& best, const NoiseLevel& noise,
                       const Profiled& g, double step, double reach) {
    const std::optional<double> centre = g.value(best.u);
    if (!centre || !(std::abs(step) > 0) || !std::isfinite(step)) return {};
    return ProfileWalk(problem, best, noise, g, *centre, step > 0 ? 1 : -1)
        .walk(std::abs(step), std::abs(step) + reach);
}

}  // namespace ecophase
