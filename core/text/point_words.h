#pragma once

#include <string>

#include "core/analysis/continuation/family.h"

namespace ecophase {

/// What happens at a special point as the parameter rises: "the top predator returns". It speaks
/// of an outcome only where a stable state is involved.
std::string point_words(const Field& field, const SpecialPoint& point);

/// The same for a point whose `meaning` is yet to be found. Throws Cancelled.
std::string point_words(const Family& family, const Diagram& diagram, const SpecialPoint& point,
                        const Cancellation& cancelled);

/// `find_branches`, with the words of each special point. Throws Cancelled.
Diagram trace_branches(const Field& field, const std::string& parameter, Range range,
                       const Cancellation& cancelled = {});

/// `add_cycles`, with the words of each of their points and loops. Throws Cancelled.
void trace_cycles(Diagram& diagram, const Field& field, const Cancellation& cancelled = {});

/// A point's words, with how cycles set in where that is known: "cycles begin gently".
std::string point_label(const SpecialPoint& point);
/// A loop's words without its saddles.
std::string loop_label(const Loop& loop);

}  // namespace ecophase
