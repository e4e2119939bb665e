#pragma once

#include "core/analysis/continuation/variational.h"

namespace ecophase {

/// A multiplier this close to the unit circle decides nothing.
inline constexpr double neutral_margin = 2e-6;

/// The multipliers of one irreducible block of the monodromy matrix, but for those of the conserved
/// totals and, if the block `drives` the cycle, of the flow. See `Cycle::multipliers` for those
/// that rounding hides.
std::vector<Complex> block_multipliers(const Family& family, const Chart& chart,
                                       const std::vector<Variation>& pieces, const Indices& block,
                                       bool drives, double period);

/// False if the piece's derivatives are wrong, as they are across a jump in the rates.
bool carries_the_flow(const Variation& piece);

}  // namespace ecophase
