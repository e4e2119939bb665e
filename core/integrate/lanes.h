#pragma once

#include <cstdint>
#include <functional>
#include <memory>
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
    /// Of a stint with a section: each variable's integral over time, and the passages through it.
    State sum;
    std::size_t turns = 0;
};

/// A stretch of one orbit, from its own state and time. All that it points to lasts until it is
/// over.
struct Stint {
    LaneOrbit* orbit = nullptr;
    double until = 0;
    /// The local error allowed in each variable, relative to that variable.
    double tolerance = 0;
    /// It ends early after this many attempts.
    std::size_t most_steps = 20'000'000;
    /// These two are for equations that depend on time. The jumps are as from `TimeSwitches`.
    double longest_step = infinity;
    std::span<const double> jumps;
    /// The normal of a section through the start. It ends early after `most_turns` through that.
    const State* normal = nullptr;
    std::size_t most_turns = 0;
    /// Returns to the section get all their digits, and extremes are sought within the steps.
    bool exact = false;
};

/// Rides in a lane for one stint after another, all with the same parameters.
class Rider {
public:
    Rider() = default;
    Rider(const Rider&) = delete;
    Rider& operator=(const Rider&) = delete;
    virtual ~Rider() = default;

    /// Asked at first, and whenever a stint is over. Null frees the lane.
    virtual const Stint* next() = 0;
    /// The orbit is on the section, and near its start. False ends the stint there.
    virtual bool returned() { return true; }
};

/// False if there are events or delays, or the equations depend on time so sharply that only the
/// single-orbit solver is safe.
bool fits_lanes(const System& system);

/// Integrates by Dormand and Prince's method of order 8, several orbits at a time in SIMD lanes.
/// Each has its own step size, and `board` is asked for a rider whenever a lane is free, until it
/// gives null. No lane affects another, so a result does not depend on its company. Throws
/// Cancelled.
void run_riders(const System& system, const std::function<std::unique_ptr<Rider>()>& board,
                const Cancellation& cancelled);

/// Carries every orbit that is not stranded on to `until`. The equations must not depend on time.
void run_in_lanes(const System& system, std::span<LaneOrbit* const> orbits, double until,
                  double tolerance, const Cancellation& cancelled);

/// What runs the lanes on this processor: "avx2".
const char* lane_instruction_set();

/// The released name.
using Voyage = LaneOrbit;

}  // namespace ecophase
