#pragma once

#include <optional>

#include "core/expression/wide_machine.h"
#include "core/integrate/delays.h"
#include "core/integrate/stepper.h"
#include "core/model/field.h"

namespace ecophase {

/// The field as steppers see it. A trial point outside the domain counts as on its boundary.
///
/// A rare population x can be replaced by u = ln x, with u' = f/x. It then cannot underflow, and
/// its steady decline is a straight line.
class SteppedEquations final : public RightHandSide {
public:
    /// `delays` is null unless the system has lags.
    explicit SteppedEquations(Field& field, Delays* delays = nullptr);

    /// A past that is kept in plain values would lose what a logarithm saves.
    [[nodiscard]] bool may_log() const { return delays_ == nullptr; }

    void rates(const State& x, double t, State& out) override;
    Matrix jacobian(const State& x, double t, State& by_time) override;

    /// The variables that stand for their logarithms.
    [[nodiscard]] const Indices& logged() const { return logged_; }
    [[nodiscard]] bool is_logged(std::size_t i) const { return is_logged_[i]; }
    /// The caller changes its own state to match.
    void set_logged(std::size_t i, bool logged);
    /// Turns logarithms back into values, which are zero below `smallest_value`.
    void to_values(State& x) const;
    void to_values(const OrbitPoint& point, OrbitPoint& out) const;

    /// Forgets what the next two have seen.
    void begin_attempt();
    /// The first equation that had no finite value.
    [[nodiscard]] std::optional<std::size_t> undefined() const { return undefined_; }
    /// The largest size that the rate of a logarithm has had.
    [[nodiscard]] double top_speed(std::size_t i) const { return top_speed_[i]; }

private:
    /// Fills `values_`. True if one of them is beyond the range of a double.
    bool load(const State& x);
    WideMachine& run_wide(std::optional<WideMachine>& machine, const Program& program,
                          const State& x, double t);
    void deep_rates(const State& x, double t, State& out);

    /// Fills `inputs_`, for the opened field.
    void look_back(const State& x, double t);
    Matrix delayed_jacobian(Field& opened, const State& x, double t, State& by_time);

    Field& field_;
    Delays* delays_;
    std::optional<Field> opened_;
    State inputs_;
    State outputs_;
    bool non_negative_;
    State values_;
    Indices logged_;
    std::vector<bool> is_logged_;
    std::optional<WideMachine> wide_rates_;
    std::optional<WideMachine> wide_partials_;
    std::optional<std::size_t> undefined_;
    State top_speed_;
};

}  // namespace ecophase
