#pragma once

#include <vector>

#include "core/analysis/algebra/elimination.h"
#include "core/model/matrix.h"

namespace ecophase::algebra {

struct Solutions {
    /// All solutions or, if the set has free variables, a sample of them.
    std::vector<State> points;
    /// False if the sample may have missed a piece, or a solution does not fit a double.
    bool complete = true;
};

/// The real solutions of a triangular set, as states of `size` variables. Their number is
/// exact, and each is rounded only at the end. Throws TooHard if the budget runs out.
Solutions back_substitute(const TriangularSet& set, bool positive, std::size_t size,
                          Budget& budget);

/// The same, with a size for each variable near which to sample it if it is free.
Solutions back_substitute(const TriangularSet& set, bool positive, const State& sizes,
                          Budget& budget);

}  // namespace ecophase::algebra
