#pragma once

#include <functional>

#include "core/analysis/fate/fate.h"

namespace ecophase {

/// The integral of a function of the state over one step, by Gauss and Legendre's rule with three
/// points on the dense output. Its order, six, is above the solver's.
double integral_over(const Step& step, const std::function<double(const State&)>& integrand);

/// The one output of a program from `System::compiled`.
double value_at(Machine& machine, const State& x);

/// The mean over time of a program's one output, in the long run of a fate: at its equilibrium,
/// over one period of its cycle, or over a long stretch of its chaos. NaN for any other fate, or if
/// the steps run out.
double long_run_mean(Field& field, const Program& program, const Fate& fate);

}  // namespace ecophase
