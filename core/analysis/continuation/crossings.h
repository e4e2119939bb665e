#pragma once

#include "core/analysis/continuation/family.h"

/// Where two branches cross: how to get from one to the other, and how they are joined.
namespace ecophase {

struct OtherBranch {
    /// Equilibria on it, close to the crossing.
    std::vector<Branch::Point> points;
    /// Set if it turns back at the crossing, which is then a pitchfork.
    std::optional<Offspring> sides;
    /// The parameter does not move along it: it is a line of equilibria at one value.
    bool upright = false;
};

/// Steps off a branch at one of its crossings, along the null vector of the Jacobian.
OtherBranch switch_branch(const Family& family, const Branch& branch, const SpecialPoint& crossing);

/// If an end of a branch has all but reached a smaller face, an equilibrium on that face.
std::optional<Branch::Point> face_beyond(const Family& family, const Branch::Point& end,
                                         const Branch::Point& before);

/// Carries each branch that stops just short of a crossing up to it, and cuts the one that turns
/// back at a pitchfork into its two sides. Each then runs from its lower end.
void join_at_crossings(const Family& family, Diagram& diagram);

inline bool is_crossing(const SpecialPoint& point) {
    return point.kind == Bifurcation::Transcritical || point.kind == Bifurcation::Pitchfork;
}

}  // namespace ecophase
