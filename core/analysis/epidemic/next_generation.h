#pragma once

#include <cstdint>
#include <optional>

#include "core/model/field.h"

namespace ecophase {

/// Why there is no basic reproduction number.
enum class NoR0 : std::uint8_t {
    /// See applicability.h.
    NotApplicable,
    /// Someone is infected in the state, or infection arises there by itself.
    Infected,
    NoJacobian,
    /// An entry of F is negative.
    NegativeInfections,
    /// An entry of V off its diagonal is positive: F counts more than a class gains.
    TooManyInfections,
    /// V is no M-matrix: the infected multiply by the terms that F leaves out.
    TooFewInfections,
    /// Without the disease, nobody is left who could catch it.
    NoSusceptibleHosts,
    /// Without the disease the populations cycle or wander, or grow or fall without bound.
    NoRest,
    /// The orbit without the disease was not followed far enough to tell.
    OutOfSteps,
    /// The infected leave after a fixed time, or a delay meets seasons or events.
    Delayed,
};

/// The linearised equations of the infected classes at a disease-free state, x′ = (F − V) x.
struct NextGeneration {
    /// New infections, and all other flows. Empty if there is no disease-free state.
    Matrix f;
    Matrix v;
    /// Infinite if the infectious never leave.
    std::optional<double> r0;
    std::optional<NoR0> why_not;
};

/// R₀ = ρ(F V⁻¹); van den Driessche and Watmough (2002), conditions A1 to A5. `jacobian` is the
/// block of the infected classes. A class that no infection reaches, or that leads to none, is
/// left out.
NextGeneration next_generation(const MatrixEstimate& infections, const MatrixEstimate& jacobian);

}  // namespace ecophase
