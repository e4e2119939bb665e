#pragma once

#include "core/analysis/continuation/diagram.h"

namespace ecophase {

/// The fields along one parameter, and a measure of distance that suits them.
class Family {
public:
    Family(const Field& field, std::string parameter, Range range);

    [[nodiscard]] const System& system() const { return field_.system(); }
    [[nodiscard]] Range range() const { return range_; }
    [[nodiscard]] Field at(double value) const { return field_.with(parameter_, value); }
    /// Gives ∂f/∂p, when run by a field's `machine`.
    [[nodiscard]] const Program& slope_program() const { return slopes_; }

    /// Takes the usual size of each variable from these points.
    void fit_sizes(const std::vector<Branch::Point>& points);
    /// A unit of length in each variable near this state, and last in the parameter.
    [[nodiscard]] State units(const State& x) const;
    [[nodiscard]] double distance(const Branch::Point& a, const Branch::Point& b) const;

private:
    Field field_;
    std::string parameter_;
    Range range_;
    Program slopes_;
    State sizes_;
};

}  // namespace ecophase
