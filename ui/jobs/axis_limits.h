#pragma once

#include <vector>

#include "core/analysis/continuation/diagram.h"
#include "core/analysis/estimation/measurements.h"
#include "core/analysis/numerics/contour.h"
#include "core/integrate/orbit.h"

namespace ecophase::ui {

/// The ranges of the axes that fit themselves.
struct AxisLimits {
    /// For the phase portraits.
    std::vector<Range> variables;
    /// For the time series.
    Range linear;
    Range logarithmic;
    /// For each variable, the power of ten by which a linear time series divides it. It is 1 but
    /// for a tally that would flatten the others.
    std::vector<double> divisors;
    /// For each variable: 0 if it stands on `linear`, and otherwise its place in `small`, from 1.
    Indices tiers;
    /// Axes for populations that would lie flat beside the larger ones.
    std::vector<Range> small;
    /// For the phase line.
    Range rate{0, 0};
};

/// What the time series draws.
struct TimeCurves {
    /// Empty for all.
    Indices variables;
    bool small_apart = false;
    /// They count as the orbits do. May be null.
    const Measurements* measured = nullptr;
};

/// Round ranges that hold the orbits and the equilibria near them. So that axes do not jitter, one
/// in `previous` is kept until it is too short or far too long, and never shrinks while `held`.
AxisLimits fit_limits(const System& system, const std::vector<const Orbit*>& orbits,
                      const Equilibria* list, const AxisLimits* previous, bool held, bool close_up,
                      const TimeCurves& curves = {});

/// A round range that holds zero and the finite values, steadied in the same way.
Range fit_values(const std::vector<double>& values, const Range* previous, bool held);

/// A round range for one variable that holds what is stable, and the greater part of the rest.
Range fit_diagram(const Diagram& diagram, std::size_t variable);

/// For Lyapunov exponents. Those far below zero give way to any above it.
Range fit_exponents(const std::vector<PlaneCurve>& curves);

/// A value rounded to about a thousandth of a range, as a slider would.
double rounded_for(Range range, double value, bool fine = false);

/// The power of ten that divides a range into 100 to 1000 steps, or into ten times as many.
double notch_of(Range range, bool fine);

}  // namespace ecophase::ui
