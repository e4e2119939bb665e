#pragma once

#include "core/analysis/continuation/family.h"
#include "core/analysis/continuation/tracer.h"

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

/// The longest step of a curve of equilibria that leaves every population positive.
double room_on_face(const System& system, const Indices& face, const Tracer::Heading& here);

/// True if it has grown far beyond the units of its first point.
bool has_run_away(const State& units, const Indices& face, const Extended& u);

bool passes_through(const Family& family, const Branch& branch, const Branch::Point& point);

}  // namespace ecophase
