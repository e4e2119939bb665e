#pragma once

#include <optional>
#include <vector>

#include "core/integrate/integrate.h"

namespace ecophase {

/// Watches an orbit for a cycle. It notes each return to the plane through the start that is
/// square to the flow, so the answer does not depend on when the orbit is sampled.
///
/// A cycle is three returns in equal numbers of turns to within 1e-5 of each variable's swing. A
/// spiral that shrinks more slowly than that passes for one.
class Recurrence {
public:
    /// `peak` is the largest size that each variable has had before.
    Recurrence(Field& field, const State& start, State peak);

    /// Returns false once the orbit is seen to repeat, or has made too many turns to be about to.
    bool observe(const Step& step);

    [[nodiscard]] std::optional<double> period() const { return period_; }
    [[nodiscard]] double elapsed() const { return elapsed_; }
    [[nodiscard]] std::size_t turns() const { return turns_; }
    /// Populations that stayed below 1e-9 of their peak all along, and fell.
    [[nodiscard]] Indices dying() const;
    /// Of each variable, over the time observed.
    void summarise(State& low, State& mean, State& high) const;

private:
    [[nodiscard]] double height(const State& x) const;
    void take_in(const State& x);
    [[nodiscard]] bool is_dying(std::size_t i) const;
    [[nodiscard]] bool is_back(double tolerance) const;
    void note_return(double t);

    bool non_negative_;
    State start_;
    State peak_;
    State normal_;
    State low_;
    State high_;
    State sum_;
    State last_;
    double elapsed_ = 0;
    double last_height_ = 0;
    std::size_t turns_ = 0;
    std::size_t turns_per_cycle_ = 0;
    std::size_t cycles_ = 0;
    std::optional<double> period_;
};

}  // namespace ecophase
