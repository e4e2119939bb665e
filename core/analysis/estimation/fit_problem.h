#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <optional>

#include "core/analysis/estimation/misfit.h"
#include "core/analysis/estimation/unknowns.h"
#include "core/analysis/numerics/least_squares.h"
#include "core/integrate/sensitivities.h"

namespace ecophase {

/// How well the orbits of a fit are integrated.
struct FitAccuracy {
    double tolerance = 1e-10;
    /// That of the sensitivity equations, which only steer.
    double slope_tolerance = 1e-8;
    std::size_t max_steps = 2'000'000;
};

/// More residuals, beside those of the data, that hold the unknowns to something. May be empty.
using Restraint = SquaresProblem;

/// A local minimum, in the coordinates of the unknowns.
struct LocalFit {
    State u;
    /// Of the data alone.
    double loss = 0;
    bool converged = false;
    /// Those of its orbit.
    std::size_t steps = 0;
};

/// The residuals as a function of the unknowns. Copies are cheap, and threads can share one.
struct FitProblem {
    std::shared_ptr<const Sensitivities> run;
    std::shared_ptr<const Measurements> measured;
    Loss loss = Loss::Squares;
    std::vector<Unknown> unknowns;
    FitAccuracy accuracy;
    Cancellation cancelled;
    /// The steps of all orbits so far, those of its copies included.
    std::shared_ptr<std::atomic<std::size_t>> work = std::make_shared<std::atomic<std::size_t>>(0);

    [[nodiscard]] State values(const State& u) const;
    [[nodiscard]] State coordinates(const State& values) const;
    [[nodiscard]] FitProblem on_rows(const Indices& rows) const;

    /// All of these throw Cancelled.
    [[nodiscard]] Samples samples(const State& values) const;
    /// Infinite if the orbit stops, or makes a measurement impossible.
    [[nodiscard]] double loss_at(const State& values) const;
    [[nodiscard]] std::optional<State> residuals(const Samples& predicted) const;
    /// Of the residuals, by the values. With `expected` it is that for measurements on the curve,
    /// whose JᵀJ is Fisher's information.
    [[nodiscard]] std::optional<Matrix> jacobian(const State& values, const Samples& predicted,
                                                 bool expected = false) const;
    /// The nearest minimum. Nothing if the start has no loss.
    [[nodiscard]] std::optional<LocalFit> descend(const State& u, const SquaresOptions& options,
                                                  const Restraint& restraint = {}) const;
};

/// For the session's free values, from where they stand. Throws InputError if it has no data or
/// none is free, if the loss cannot take the data, or if those are too few.
FitProblem fit_problem(const Session& session, std::shared_ptr<const System> system,
                       const Cancellation& cancelled);

}  // namespace ecophase
