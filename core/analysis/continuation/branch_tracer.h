#pragma once

#include "core/analysis/continuation/family.h"

namespace ecophase {

struct TracedBranch {
    Branch branch;
    /// Without their meaning. Any crossing of two branches counts as transcritical.
    std::vector<SpecialPoint> points;
    /// The steps ran out before it had reached an end.
    bool cut_short = false;
};

/// Follows the branch through an equilibrium both ways by pseudo-arclength continuation, until it
/// closes, leaves the range or its face, runs off to infinity, or meets a jump in the rates. It
/// goes round the corner that a kink makes. A step is at most a hundredth of the range.
TracedBranch trace_branch(const Family& family, const Branch::Point& seed,
                          const Cancellation& cancelled);

bool passes_through(const Family& family, const Branch& branch, const Branch::Point& point);

}  // namespace ecophase
