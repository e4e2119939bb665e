#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/model/system.h"

/// The forward sensitivity equations of any system, as a system of their own, so that the one
/// solver takes them with their stiffness, seasons, timed events and delays. For s = ∂x/∂θ,
///
///     s′ = (∂f/∂x) s + Σ (∂f/∂x_τ) s(t − τ) + ∂f/∂θ,
///
/// and an event x ← g(x) at a fixed time brings s ← (∂g/∂x) s + ∂g/∂θ.
namespace ecophase {

/// False where those equations leave out a term: if θ moves the moment of a jump or the length of a
/// delay. It does so directly, or through a state that sets off an event or a switch. `moved` is
/// θ with the values that follow it, and the formulas are resolved.
bool has_sensitivity_equations(const System& system, const std::vector<Expression>& formulas,
                               const std::vector<std::string>& moved);

class SensitivitySystem {
public:
    /// One direction for each entry of `moved`. Throws InputError if that is too large.
    SensitivitySystem(const System& system, const std::vector<Expression>& formulas,
                      const std::vector<std::vector<std::string>>& moved);

    /// Its variables are the system's, and then those of each direction in turn.
    [[nodiscard]] const std::shared_ptr<const System>& system() const { return system_; }
    /// The derivative of each formula, for each direction in turn.
    [[nodiscard]] const std::vector<Expression>& slopes() const { return slopes_; }
    /// `speeds` has, for each direction, the derivative by θ of each name that it moves.
    [[nodiscard]] Values values(Values plain, const std::vector<Values>& speeds) const;

private:
    std::shared_ptr<const System> system_;
    std::vector<Expression> slopes_;
};

}  // namespace ecophase
