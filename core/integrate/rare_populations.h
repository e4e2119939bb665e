#pragma once

#include <vector>

#include "core/integrate/equations.h"
#include "core/integrate/error_control.h"
#include "core/integrate/integrate.h"

namespace ecophase {

/// Decides which populations are followed by their logarithms, and keeps the record of them in the
/// orbit's end. Its points are in the stepper's terms. A function that returns true has changed the
/// point's state, whose rates must then be found again.
class RarePopulations {
public:
    RarePopulations(SteppedEquations& equations, const ErrorControl& control,
                    const OrbitOptions& options, std::size_t size, bool non_negative,
                    OrbitEnd& end);

    /// Takes up the depths that an earlier orbit has left.
    void resume(State& x);
    /// After a step from `before`: takes or drops logarithms, and zeroes what is too small to keep.
    bool review(const State& before, State& x);
    /// Gives up the logarithms that changed by more than 1 in an `instant` of the last attempt, as
    /// they do when a population runs out in a finite time or an inflow starts.
    bool release_sudden(State& x, double instant);
    bool release_all(State& x);

    /// The values that an event sees. One that is too rare to read has a tiny stand-in, so that a
    /// share of it can still be taken.
    [[nodiscard]] State values_for_jump(const State& x) const;
    /// Takes what the event has made of those.
    void take_jump(State& x, const State& after);

    /// No logarithm may leap from rare to common within this, since nothing would see it rise.
    [[nodiscard]] double longest_step(const OrbitPoint& now) const;
    /// Notes a minimum within an accepted step.
    void note_dips(const OrbitPoint& from, const OrbitPoint& to, Stepper& stepper);
    /// Writes the end's state and depths.
    void finish(const OrbitPoint& last);

private:
    [[nodiscard]] double peak(std::size_t i) const;
    [[nodiscard]] double rare_below(std::size_t i) const;
    bool review_logarithm(std::size_t i, State& x);
    void release(std::size_t i, State& x);
    void note_underflow(std::size_t i);

    SteppedEquations& equations_;
    const ErrorControl& control_;
    const OrbitOptions& options_;
    bool non_negative_;
    OrbitEnd& end_;
    /// Variables whose logarithm has failed. It is not tried again until they have been common.
    std::vector<bool> barred_;
};

}  // namespace ecophase
