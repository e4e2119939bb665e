#pragma once

#include "core/analysis/continuation/variational.h"

namespace ecophase {

/// Solves for a cycle by multiple shooting: a few points at equal times around it must each be
/// carried to the next. Unlike a single shot, this also holds on to unstable cycles. Diagrams use
/// `Collocation`, which also holds on to stiff ones; the tests check each by the other.
class Shooting {
public:
    static constexpr std::size_t pieces = 8;

    /// The points' coordinates on the face, the logarithm of the period, and the parameter in
    /// sixths of its range.
    using Unknowns = std::vector<double>;

    struct Solution {
        Unknowns unknowns;
        CycleBranch::Cycle cycle;
        int rounds = 0;
    };

    Shooting(const Family& family, Indices face, const State& around = {})
        : family_(family), chart_(family.system(), std::move(face), around) {}

    [[nodiscard]] const Family& family() const { return family_; }
    [[nodiscard]] const Chart& chart() const { return chart_; }
    /// `points` are in the chart.
    [[nodiscard]] Unknowns pack(const std::vector<State>& points, double period,
                                double value) const;
    [[nodiscard]] double value_of(const Unknowns& u) const;
    [[nodiscard]] double scaled_value(double value) const;
    /// The points less their mean, with zeros for the period and the parameter.
    [[nodiscard]] Unknowns swing(const Unknowns& u) const;
    /// All the points together weigh as much as the period, or the parameter.
    [[nodiscard]] static double dot(const Unknowns& a, const Unknowns& b);

    /// The cycle on the plane through `guess` that is square to `direction`.
    [[nodiscard]] std::optional<Solution> correct(Unknowns guess, const Unknowns& direction) const;

private:
    class Equations;

    [[nodiscard]] State point(const Unknowns& u, std::size_t piece) const;
    [[nodiscard]] std::optional<Matrix> newton_step(const Unknowns& u,
                                                    const std::vector<Variation>& shots,
                                                    const Unknowns& direction,
                                                    bool for_tangent) const;
    [[nodiscard]] CycleBranch::Cycle summary(const Unknowns& u,
                                             const std::vector<Variation>& shots) const;

    const Family& family_;
    Chart chart_;
};

}  // namespace ecophase
