#include "core/analysis/continuation/cycle_tracer.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numbers>

#include "core/analysis/continuation/corrector.h"
#include "core/analysis/continuation/cycle_walk.h"
#include "core/analysis/continuation/floquet.h"
#include "core/analysis/equilibria/root_search.h"
#include "core/model/tallies.h"

namespace ecophase {
namespace {

/// An orbit that comes back within this share of the cycle's size has gone round it.
constexpr double return_share = 1e-4;
/// The share of the range between the two cycles that give a first direction.
constexpr double nudge_share = 1e-4;
/// Keeps the eigenvalue problem at a Hopf point solvable, as a share of the frequency.
constexpr double hopf_shift_share = 1e-10;

/// The Hopf point as unknowns, and the direction in which its cycles grow out of it.
std::optional<std::pair<Shooting::Unknowns, Shooting::Unknowns>> birth(const Family& family,
                                                                       const Shooting& shooting,
                                                                       const SpecialPoint& hopf) {
    assert(hopf.period > 0);
    const Chart& chart = shooting.chart();
    const Indices& face = chart.face();
    const std::size_t m = face.size();
    const Matrix jacobian = family.at(hopf.value).jacobian(hopf.state);
    // J(a + ib) = iω(a + ib), as a real system in a and b.
    const double frequency = 2 * std::numbers::pi / hopf.period;
    Matrix system(2 * m, 2 * m);
    State guess(2 * m);
    for (std::size_t r = 0; r < m; ++r) {
        for (std::size_t c = 0; c < m; ++c) {
            system(r, c) = system(m + r, m + c) = jacobian(face[r], face[c]) *
                                                  chart.stretch(face[c], hopf.state[face[c]]) /
                                                  chart.stretch(face[r], hopf.state[face[r]]);
        }
        for (const std::size_t k : {r, m + r}) system(k, k) += hopf_shift_share * frequency;
        guess[r] = spread_out(r + 1, 0);
        system(r, m + r) = frequency;
        system(m + r, r) = -frequency;
    }
    const std::optional<State> mode = weakest_direction(system, guess);
    if (!mode) return std::nullopt;
    const Shooting::Unknowns centre = shooting.pack(
        std::vector(Shooting::pieces, chart.coordinates(hopf.state)), hopf.period, hopf.value);
    Shooting::Unknowns direction(centre.size());
    for (std::size_t piece = 0; piece < Shooting::pieces; ++piece) {
        const double angle = 2 * std::numbers::pi * static_cast<double>(piece) / Shooting::pieces;
        for (std::size_t r = 0; r < m; ++r)
            direction[piece * m + r] =
                (*mode)[r] * std::cos(angle) - (*mode)[m + r] * std::sin(angle);
    }
    return std::pair(centre, unit_length(direction));
}

/// Points at equal times along the orbit from x, in the chart.
std::vector<State> points_around(Field& field, const Chart& chart, State x, double period,
                                 std::size_t count) {
    std::vector<State> points;
    while (points.size() < count) {
        points.push_back(chart.coordinates(x));
        x = integrate(field, x, {0, period / static_cast<double>(count)}).state;
    }
    return points;
}

/// How often a solution goes round its cycle. An orbit that closes in with a multiplier near -1
/// first seems to repeat after two turns.
std::size_t turns_of(Field& field, const Shooting& shooting, const Shooting::Solution& solution) {
    constexpr std::size_t most_turns = 8;
    const double size = length_of(shooting.swing(solution.unknowns));
    const CycleBranch::Cycle& cycle = solution.cycle;
    for (std::size_t turns = most_turns; turns > 1; --turns) {
        const std::vector<State> ends = points_around(
            field, shooting.chart(), cycle.state, 2 * cycle.period / static_cast<double>(turns), 2);
        if (std::ranges::all_of(shooting.chart().face(), [&](std::size_t i) {
                return std::abs(ends[1][i] - ends[0][i]) < return_share * size;
            }))
            return turns;
    }
    return 1;
}

/// The cycle that an orbit has reached, with its least period.
std::optional<Shooting::Solution> settled_cycle(const Family& family, const Shooting& shooting,
                                                double value, const Fate& fate) {
    Field field = family.at(value);
    const auto solved = [&](const State& x, double period) {
        const Shooting::Unknowns guess = shooting.pack(
            points_around(field, shooting.chart(), x, period, Shooting::pieces), period, value);
        Shooting::Unknowns across(guess.size());
        across.back() = 1;
        return shooting.correct(guess, across);
    };
    std::optional<Shooting::Solution> found =
        solved(without_tallies(family.system(), fate.state), fate.period);
    if (!found || length_of(shooting.swing(found->unknowns)) < least_swing) return std::nullopt;
    if (const std::size_t turns = turns_of(field, shooting, *found); turns > 1)
        found = solved(found->cycle.state, found->cycle.period / static_cast<double>(turns));
    if (found) found->cycle.value = value;
    return found;
}

}  // namespace

CycleBranch cycles_from(const Family& family, const SpecialPoint& hopf,
                        const Cancellation& cancelled, const std::vector<CycleBranch>& listed) {
    const Shooting shooting(family, face_of(family.system(), hopf.state), hopf.state);
    CycleBranch branch{hopf.value};
    if (const auto start = birth(family, shooting, hopf)) {
        branch.end = walk_cycles(shooting, branch, start->first, start->second, listed, cancelled);
    }
    if (!branch.cycles.empty())
        branch.cycles.insert(branch.cycles.begin(),
                             newborn_cycle(family, hopf, branch.cycles[0].verdict));
    return branch;
}

CycleBranch cycles_through(const Family& family, double value, const Fate& cycle,
                           const Cancellation& cancelled, const std::vector<CycleBranch>& listed) {
    assert(cycle.outcome == Outcome::Cycle);
    const Shooting shooting(family, face_of(family.system(), cycle.mean), cycle.high);
    CycleBranch branch;
    const auto here = settled_cycle(family, shooting, value, cycle);
    const double nudged = value + nudge_share * family.range().width();
    const auto beside = here ? cycle_at_value(shooting, here->unknowns, nudged) : std::nullopt;
    if (!here || !beside) return branch;
    branch.cycles.push_back(here->cycle);
    branch.beginning =
        walk_cycles(shooting, branch, here->unknowns,
                    unit_length(difference(here->unknowns, beside->unknowns)), listed, cancelled);
    std::ranges::reverse(branch.cycles);
    branch.end =
        walk_cycles(shooting, branch, here->unknowns,
                    unit_length(difference(beside->unknowns, here->unknowns)), listed, cancelled);
    return branch;
}

std::optional<CycleBranch::Cycle> first_cycle(const Family& family, const SpecialPoint& hopf,
                                              const Cancellation& cancelled) {
    throw_if_cancelled(cancelled);
    if (!applies(family.system(), Analysis::Cycles)) return std::nullopt;
    const Shooting shooting(family, face_of(family.system(), hopf.state), hopf.state);
    const auto start = birth(family, shooting, hopf);
    const auto found =
        start ? shooting.correct(advanced(start->first, start->second, 2 * first_swing),
                                 start->second)
              : std::nullopt;
    return found ? std::optional(found->cycle) : std::nullopt;
}

CycleBranch::Cycle newborn_cycle(const Family& family, const SpecialPoint& hopf, Verdict verdict) {
    return {.value = hopf.value,
            .period = hopf.period,
            .low = hopf.state,
            .high = hopf.state,
            .multipliers = multipliers_at_rest(family, {hopf.value, hopf.state}, hopf.period),
            .verdict = verdict,
            .state = hopf.state};
}

}  // namespace ecophase
