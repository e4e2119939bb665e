#pragma once

#include <optional>

#include "core/analysis/continuation/family.h"

namespace ecophase {

/// The coordinates in which cycles are followed. A population that is present goes by its
/// logarithm, so that a trough at 1e-20 is as well resolved as a peak. Tallies are left out.
class Chart {
public:
    /// `around` is a state near the cycles. It sets the units if the initial values are all zero.
    Chart(const System& system, Indices face, const State& around = {});

    [[nodiscard]] const Indices& face() const { return face_; }
    [[nodiscard]] State coordinates(const State& x) const;
    [[nodiscard]] double value(std::size_t i, double coordinate) const;
    [[nodiscard]] State state(const State& coordinates) const;
    /// The change in a variable for a unit change in its coordinate.
    [[nodiscard]] double stretch(std::size_t i, double x) const {
        return logarithmic_[i] != 0 ? x : units_[i];
    }
    [[nodiscard]] bool logarithmic(std::size_t i) const { return logarithmic_[i] != 0; }
    /// The flow in these coordinates.
    [[nodiscard]] State velocity(Field& field, const State& coordinates) const;

private:
    Indices face_;
    std::vector<char> logarithmic_;
    State units_;
};

/// A piece of an orbit with its derivatives, all in a chart.
struct Variation {
    State end;
    State velocity;
    /// Of the end, by the start and by the parameter.
    Matrix by_start;
    State by_parameter;
    State low;
    State high;
    /// The integral of each diagonal entry of the Jacobian.
    State expansion;
    State first_velocity;
};

/// Integrates the variational equations beside the orbit. The method is explicit, so a very stiff
/// piece gives nothing.
std::optional<Variation> integrate_variations(const Family& family, Field& field,
                                              const Chart& chart, const State& start,
                                              double duration);

/// The released names.
using Shot = Variation;
inline constexpr auto& shoot = integrate_variations;

}  // namespace ecophase
