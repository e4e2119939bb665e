#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/integrate/cancellation.h"
#include "core/model/system.h"

namespace ecophase {

/// One of many orbits of a system, each with its own parameters.
struct LaneOrbit {
    /// As from `System::parameters`.
    std::vector<double> parameters;
    State state;
    double time = 0;
    /// Each variable's extremes at the ends of the steps of the last run.
    State low;
    State high;
    /// The largest size that each variable has had.
    State peak;
    /// Variables that fell below `smallest_value` and were set to zero.
    Indices underflowed;
    /// The length of the next step; zero at first.
    double step = 0;
    std::size_t steps = 0;
    /// It turned stiff, met a boundary or a rate that is not a number, or grew huge. It stays at
    /// its last good state, for the single-orbit solver to take over.
    bool stranded = false;
};

/// Carries every orbit that is not stranded on to `until` by the Dormand–Prince method, several
/// at a time in SIMD lanes. Each has its own step size, and a lane is refilled as soon as it is
/// free. No lane affects another, so a result does not depend on its company. The equations must
/// not depend on time. Throws Cancelled.
void run_in_lanes(const System& system, std::span<LaneOrbit* const> orbits, double until,
                  double tolerance, const Cancellation& cancelled);

/// The instruction set that was chosen for this processor: "AVX3".
const char* lane_instruction_set();

/// The released name.
using Voyage = LaneOrbit;

}  // namespace ecophase
