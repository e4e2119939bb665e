#pragma once

#include <string>

#include "core/analysis/continuation/diagram.h"

namespace ecophase {

/// What the diagram leaves out or cannot vouch for. May be empty.
std::string diagram_note(const Diagram& diagram);

/// Why the diagram has no curve at all. Empty if it has one.
std::string why_diagram_is_empty(const System& system, const Diagram& diagram);

/// That these tallies have no value in a diagram. Empty if there are none.
std::string diagram_tally_note(const System& system, const Indices& tallies);

/// "Hopf point, period 60.678".
std::string point_title(const SpecialPoint& point);
std::string point_title(const CyclePoint& point);

/// "Stable cycle at q = 0.25".
std::string cycle_title(const CycleBranch::Cycle& cycle, const std::string& symbol);

}  // namespace ecophase
