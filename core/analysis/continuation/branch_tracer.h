#pragma once

#include "core/analysis/continuation/family.h"

namespace ecophase {

struct TracedBranch {
    Branch branch;
    /// Without their words.
    std::vector<SpecialPoint> points;
};

/// Follows the branch through an equilibrium both ways by pseudo-arclength continuation, until it
/// closes, leaves the range or its face, runs off to infinity, or meets a corner.
///
/// A special point is a change in the number of growing eigenvalues of any one block of the
/// Jacobian, found by bisection. Two that undo each other within one step, at most a hundredth of
/// the range, are missed.
TracedBranch trace_branch(const Family& family, const Branch::Point& seed,
                          const Cancellation& cancelled);

bool passes_through(const Family& family, const Branch& branch, const Branch::Point& point);

}  // namespace ecophase
