#pragma once

#include "core/analysis/continuation/corrector.h"

/// A special point is a change in the number of growing eigenvalues of any one irreducible block
/// of the Jacobian. Two that undo each other between neighbouring samples are missed.
namespace ecophase {

struct BranchSample {
    Extended u;
    Equilibrium point;
    /// For each variable, the growing eigenvalues of its block.
    std::vector<int> growing;
};

BranchSample sample_branch(const Family& family, const Extended& u);

/// The special points at one place on a branch, with the branch's verdict on either side.
struct BranchEvent {
    std::vector<SpecialPoint> points;
    Verdict before = Verdict::Neutral;
    Verdict after = Verdict::Neutral;
};

/// Those between two samples that no kink parts, in order, by bisection. Any crossing of two
/// branches counts as transcritical here.
std::vector<BranchEvent> events_between(const Corrector& corrector, const BranchSample& from,
                                        const BranchSample& to);

/// Those at a kink, from samples that touch it on either side. `turns` is set if the branch turns
/// back there, and is true if it lies above.
std::vector<SpecialPoint> points_at_kink(const BranchSample& from, const BranchSample& to,
                                         bool rising, std::optional<bool> turns);

}  // namespace ecophase
