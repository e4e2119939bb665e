#pragma once

#include <optional>

#include "core/analysis/continuation/cycle_walk.h"
#include "core/analysis/continuation/family.h"
#include "core/analysis/fate/fate.h"

/// Continuation of cycles. All of these throw Cancelled.
namespace ecophase {

/// The branch that is born at a Hopf point.
CycleBranch cycles_from(const Family& family, const SpecialPoint& hopf, CycleHunt& hunt);
CycleBranch cycles_from(const Family& family, const SpecialPoint& hopf,
                        const Cancellation& cancelled);

/// The branch, both ways, through a cycle that an orbit has reached. Empty if there is no isolated
/// cycle after all.
CycleBranch cycles_through(const Family& family, double value, const Fate& cycle, CycleHunt& hunt);
CycleBranch cycles_through(const Family& family, double value, const Fate& cycle,
                           const Cancellation& cancelled);

/// The branch of twice the period that is born at a period doubling.
CycleBranch doubled_cycles(const Family& family, const Landmark& doubling, CycleHunt& hunt);

/// A small cycle beside a Hopf point, which tells on which side they lie and whether they attract.
std::optional<CycleBranch::Cycle> first_cycle(const Family& family, const SpecialPoint& hopf,
                                              const Cancellation& cancelled);

/// The Hopf point itself, as a cycle of no size.
CycleBranch::Cycle newborn_cycle(const Family& family, const SpecialPoint& hopf, Verdict verdict);

}  // namespace ecophase
