#pragma once

#include <optional>

#include "core/analysis/equilibria/continuum.h"

/// Follows a curve of equilibria: a step along the Jacobian's null space, then Newton's method with
/// the variable that moved most held still (local parametrisation).
namespace ecophase {

/// The units of length around one point of a continuum. Each variable has its own, so that no
/// result depends on what the variables are counted in.
class Gauge {
public:
    Gauge(const Field& field, State seed);

    /// The unit of a step from x: its coordinates, but no less than a floor, or zero would never be
    /// reached.
    [[nodiscard]] State scale(State x) const;
    /// A coarser unit, in which the traced end of a curve is close to the edge that it runs into.
    [[nodiscard]] State coarse_scale(State x) const;
    /// True beyond the part of an endless curve that is worth following.
    [[nodiscard]] bool far_out(const State& x) const;

private:
    State seed_;
    State reach_;
    State floor_;
    State coarse_floor_;
};

/// The point of a segment that is nearest to another, in the given units.
struct Foot {
    State point;
    double distance = 0;
};
Foot foot_on_segment(const State& x, const State& from, const State& to, const State& scale);

State part_way(State from, const State& to, double share);
std::size_t largest_component(const State& v);
Indices all_but(Indices set, std::size_t dropped);

/// The equilibrium that is `step` away along a direction in units of `scale`, if there is one.
std::optional<State> neighbouring_root(Field& field, const Indices& unknowns, State x,
                                       const State& scale, const State& direction, double step);

/// True if there is one a short step away, on either side.
bool leads_to_roots(Field& field, const Indices& unknowns, const State& x, const State& scale,
                    const State& direction);

/// The point with its verdict across a continuum of this dimension.
Continuum::Point judged_across(Field& field, const State& x, std::size_t dimension);

/// The curve through `seed` on which only the unknowns change, both ways, until it closes, meets an
/// edge or is far out.
Continuum::Curve trace_curve(Field& field, const Indices& unknowns, const State& seed,
                             std::size_t dimension);

}  // namespace ecophase
