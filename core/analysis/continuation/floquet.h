#pragma once

#include "core/analysis/continuation/variational.h"

namespace ecophase {

/// Gives a cycle its Floquet multipliers and its verdict, from the pieces that make one turn.
///
/// The multipliers are the eigenvalues of the monodromy matrix M, the product of the pieces'
/// derivatives. Beside a saddle its entries dwarf the multipliers, so it is split into irreducible
/// blocks, and the flow and the conserved totals are projected out of each piece. Where a block has
/// one multiplier that rounding could hide, Liouville's formula det M = exp ∫ tr J dt gives it. So
/// the multiplier of a planar cycle, or of one invading population, is always positive.
void judge_cycle(const Family& family, const Chart& chart, const std::vector<Variation>& pieces,
                 CycleBranch::Cycle& cycle);

/// The multipliers exp(λT) of an equilibrium, taken as a cycle of this period.
std::vector<Complex> multipliers_at_rest(const Family& family, const Branch::Point& point,
                                         double period);

}  // namespace ecophase
