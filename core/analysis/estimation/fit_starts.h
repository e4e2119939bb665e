#pragma once

#include <optional>

#include "core/analysis/estimation/fit_problem.h"

namespace ecophase {

/// The starts of a search, each followed roughly and on some hundreds of rows at most.
///
/// A model that oscillates has a local minimum for each way of being a whole turn out of step. So
/// most starts are first fitted to the beginning of the data alone, and then to twice as much,
/// again and again. Threads can share it, and all of it throws Cancelled.
class FitStarts {
public:
    FitStarts(const FitProblem& problem, const State& guess);

    [[nodiscard]] const FitProblem& rough() const { return rough_; }
    /// Straight from the guess. `on_step` may be empty.
    [[nodiscard]] std::optional<LocalFit> follow_guess(
        const std::function<void(const State&)>& on_step) const;
    /// Start `number`, from 1. Some lie around the `best` so far, which may be empty.
    [[nodiscard]] std::optional<LocalFit> follow(std::size_t number, const State& best) const;

private:
    [[nodiscard]] State drawn_start(std::size_t number, const State& best,
                                    const FitProblem& part) const;
    [[nodiscard]] FitProblem beginning(double share) const;

    FitProblem rough_;
    State guess_;
    /// The guess, but for free starts that are measured: those have their first measurement.
    State centre_;
};

}  // namespace ecophase
