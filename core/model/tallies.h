#pragma once

#include "core/model/field.h"

/// A tally is a variable that nothing depends on, such as the cases or the catch so far. It may
/// grow for ever while everything else is at rest, so analyses are made of the rest.
namespace ecophase {

/// The variables that only other tallies depend on. One that completes a conserved total, as R does
/// in S + I + R, is a class of its population and no tally. Nor is an infected class, or a
/// variable whose equation is 0, which counts nothing.
Indices find_tallies(const System& system);

/// The field whose tallies start at zero and stay there. With no tally, the field itself.
Field without_tallies(const Field& field);

State without_tallies(const System& system, State x);

}  // namespace ecophase
