#pragma once

#include <optional>
#include <vector>

#include "core/model/system.h"

/// The ways in which time can change the rates suddenly, which a solver must be told of.
namespace ecophase {

/// Formulas in time alone that are constant but for a change at each jump or corner of the rates,
/// or of an event's test.
std::vector<Expression> switches_in_time(const System& system);

/// The parts of the rates that could rise and fall again within a step, unannounced by a switch: a
/// smooth peak such as exp(-(t - 5)²/w), or a test of both time and state. A variable with a
/// constant rate counts as time. A plain seasonal wave has no such part.
std::vector<Expression> possible_pulses(const System& system);

/// A rate, in variables and time, whose inverse is a step too short to pass over a wave or a pulse.
/// In such a step a phase moves by about two radians at most, and the argument of an exp or its
/// like, or a divisor, by no more than it takes to come near zero. Nothing if time enters in a way
/// that has no such bound: by a high power, a test of both time and state, or a clock variable.
std::optional<Expression> forcing_pace(const System& system);

/// The variables whose rate is a constant other than zero.
Indices clocks_of(const System& system);

}  // namespace ecophase
