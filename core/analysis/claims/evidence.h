#pragma once

#include <array>
#include <optional>
#include <vector>

#include "core/analysis/study.h"
#include "core/integrate/orbit.h"

/// The tools with which papers prove things, tried numerically. A sample can refute; it cannot
/// prove.
namespace ecophase {

/// The total population along an orbit, tallies apart, against the limit that the model file
/// states.
struct TotalCheck {
    Expression total;
    /// At the orbit's times.
    std::vector<double> values;
    std::vector<Comparison> conditions;
    /// The larger of the stated limit and the start. Nothing if there is none, or it does not
    /// apply.
    std::optional<double> limit;
};
TotalCheck check_total(const Field& field, const Orbit& orbit);

/// The sign of div(f/(x·y)) on a grid over one invariant plane. If it keeps one sign in a region,
/// no cycle lies within that region. In the real domain it is div f.
struct DulacCheck {
    std::array<std::size_t, 2> plane{};
    std::array<Range, 2> region;
    std::size_t negative = 0;
    std::size_t positive = 0;
    std::size_t samples = 0;

    [[nodiscard]] bool one_sign() const { return (negative == 0) != (positive == 0); }
};
/// For a planar system, its plane. Otherwise each plane that holds an equilibrium of its own.
std::vector<DulacCheck> check_dulac(Field& field, const Equilibria& list);

/// Volterra's function Σ (x − x* − x* ln(x/x*)) along an orbit that ends at x*. Variables
/// whose x* is NaN are left out.
struct VolterraCheck {
    std::vector<double> values;
    /// The first time at which it rises. A Lyapunov function never does.
    std::optional<double> first_rise;
};
VolterraCheck check_volterra(const Orbit& orbit, const State& equilibrium);

/// Starts spread over a box that holds the field's start and the listed equilibria, with everyone
/// present. Slider ranges play no part.
std::vector<State> starts_around(const Field& field, const Equilibria& list, std::size_t count);
/// The same about the model's own start alone.
std::vector<State> spread_out_starts(const System& system, std::size_t count);

/// How many spread-out starts share the fate of the main orbit.
struct StartsCheck {
    std::size_t tried = 0;
    std::size_t alike = 0;
    std::size_t unsettled = 0;
};
StartsCheck check_starts(Field& field, const Study& study, const FateOptions& options);

struct Evidence {
    std::vector<double> times;
    std::optional<TotalCheck> total;
    std::vector<DulacCheck> dulac;
    std::optional<VolterraCheck> volterra;
    std::optional<StartsCheck> starts;
};
/// Every check that applies. Throws Cancelled.
Evidence gather_evidence(Field& field, const Orbit& orbit, const Study& study,
                         const FateOptions& options);

}  // namespace ecophase
