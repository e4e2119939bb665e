#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "core/analysis/estimation/fit_problem.h"

/// The search for the best fit, from many starts: see fit_starts.h. No search can prove that it has
/// found the best, and `agreeing` is the evidence.
namespace ecophase {

struct FitSearchOptions {
    /// With 1, it is one local search from the guess. With 0 it goes on until enough agree.
    std::size_t starts = 0;
    /// Is given the values whenever they have improved. May be empty.
    std::function<void(const State& values)> on_better;
};

struct FitSearch {
    /// Nothing if no start had a loss.
    std::optional<LocalFit> best;
    /// Other minima that the data allow as well, the best first.
    std::vector<LocalFit> rivals;
    std::size_t starts = 0;
    /// Those that ended with the best loss.
    std::size_t agreeing = 0;
};

/// The result does not depend on the number of threads. Throws Cancelled.
FitSearch search_best_fit(const FitProblem& problem, const State& guess,
                          const FitSearchOptions& options);

}  // namespace ecophase
