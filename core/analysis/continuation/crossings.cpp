#include "core/analysis/continuation/crossings.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <iterator>

#include "core/analysis/continuation/point_meaning.h"
#include "core/analysis/continuation/special_points.h"
#include "core/analysis/equilibria/root_search.h"

namespace ecophase {
namespace {

// Lengths are in the family's units.
/// The first step off a crossing. Its square, by which a pitchfork bends, is well above rounding.
constexpr double switching_step = 1e-3;
/// Steps ten times longer are tried if the parameter moves by less, as it does for p = x⁴.
constexpr double least_parameter_move = 1e-9;
/// An entry of the null vector below this is rounding: the invaders do not feed that variable.
constexpr double least_null_entry = 1e-12;
/// The end of a branch that is this close to a crossing belongs to it.
constexpr double joining_length = 1e-4;
/// At the end of a branch, a population below this share of its unit is on its way to zero.
constexpr double vanishing_share = 1e-6;

/// The Jacobian's null vector, with zero for the parameter.
std::optional<Extended> null_vector_at(const Family& family, const SpecialPoint& crossing) {
    const std::size_t n = crossing.state.size();
    const State unit = family.units(crossing.state);
    Matrix a = family.at(crossing.value).jacobian(crossing.state);
    if (!all_finite(a.entries())) return std::nullopt;
    State guess(n);
    for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t j = 0; j < n; ++j) a(i, j) *= unit[j] / unit[i];
        if (has(crossing.variables, i)) guess[i] = 1 + spread_out(i + 1, 0);
    }
    // The shift keeps a matrix that is singular to the last digit solvable.
    const double size = std::abs(std::ranges::max(a.entries(), {}, [](double v) { return v * v; }));
    for (std::size_t i = 0; i < n; ++i) a(i, i) += size > 0 ? least_null_entry * size : 1;
    std::optional<Extended> v = weakest_direction(a, guess);
    if (!v) return v;
    const bool flip = (*v)[crossing.variables[0]] < 0;
    for (std::size_t i = 0; i < n; ++i)
        (*v)[i] *= std::abs((*v)[i]) < least_null_entry ? 0 : (flip ? -unit[i] : unit[i]);
    v->push_back(0);
    return v;
}

/// The chord between the points of a branch on either side of one of its special points.
Extended chord_through(const Branch& branch, const SpecialPoint& point) {
    const auto is_there = [&](const Branch::Point& p) {
        return p.value == point.value && p.state == point.state;
    };
    const auto first = std::ranges::find_if(branch.points, is_there);
    const auto after = std::find_if_not(first, branch.points.end(), is_there);
    assert(first != branch.points.begin() && after != branch.points.end());
    return difference(extended(*after), extended(*std::prev(first)));
}

/// The other branch at these multiples of the direction, as far as they can be found.
std::vector<Extended> points_across(const Corrector& corrector, const Extended& u,
                                    const Extended& across, const State& offsets, double step) {
    std::vector<Extended> found;
    for (const double offset : offsets) {
        const auto point = corrector.correct(advanced(u, across, offset * step), across);
        if (!point) break;
        found.push_back(*point);
    }
    return found;
}

/// The place of a branch's point from which it turns back at the pitchfork, if it does.
std::optional<std::size_t> turn_at(const Family& family, const Branch& branch,
                                   const SpecialPoint& fork) {
    const Corrector corrector(family, branch.face);
    const Extended u = extended({fork.value, fork.state});
    if (face_of(family.system(), fork.state) != branch.face) return std::nullopt;
    for (std::size_t k = 1; k < branch.points.size(); ++k) {
        const Extended a = difference(extended(branch.points[k - 1]), u);
        const Extended b = difference(extended(branch.points[k]), u);
        // Only a step over the point sees it at so flat an angle.
        const bool passes =
            corrector.dot(u, a, b) < -0.95 * corrector.length(u, a) * corrector.length(u, b);
        const bool touches = corrector.length(u, a) > 0 && corrector.length(u, b) > 0 &&
                             corrector.length(u, b) < joining_length && corrector.dot(u, a, b) < 0;
        if (passes || touches) return k;
    }
    return std::nullopt;
}

void split_at_fork(const Family& family, Diagram& diagram, const SpecialPoint& fork) {
    std::vector<Branch>& branches = diagram.branches;
    for (std::size_t b = 0, count = branches.size(); b < count; ++b) {
        const std::optional<std::size_t> turn = turn_at(family, branches[b], fork);
        if (!turn) continue;
        std::vector<Branch::Point>& points = branches[b].points;
        // A loop is opened here, unless another pitchfork has opened it already.
        const auto is_start = [&](const SpecialPoint& p) {
            return p.state == points.front().state;
        };
        const bool closed = extended(points.front()) == extended(points.back()) &&
                            std::ranges::none_of(diagram.points, is_start);
        std::vector<Branch::Point> rest(points.begin() + static_cast<std::ptrdiff_t>(*turn),
                                        points.end());
        points.resize(*turn);
        points.push_back({fork.value, fork.state, points.back().verdict});
        rest.insert(rest.begin(), {fork.value, fork.state, rest.front().verdict});
        if (closed) {
            points.insert(points.begin(), rest.begin(), rest.end() - 1);
        } else {
            branches.push_back({branches[b].face, std::move(rest)});
        }
    }
}

/// So near the crossing, the eigenvalue that fades may round to zero.
void join_last_point(const Family& family, Branch& branch, const SpecialPoint& crossing) {
    std::vector<Branch::Point>& points = branch.points;
    const Branch::Point there{crossing.value, crossing.state};
    if (family.distance(points.back(), there) >= joining_length) return;
    while (points.size() > 2 && points.back().verdict == Verdict::Neutral &&
           family.distance(points[points.size() - 2], there) < joining_length)
        points.pop_back();
    const bool sure = points.back().verdict != Verdict::Neutral;
    points.back() = {there.value, there.state, points[points.size() - (sure ? 1 : 2)].verdict};
}

}  // namespace

OtherBranch switch_branch(const Family& family, const Branch& branch,
                          const SpecialPoint& crossing) {
    assert(is_crossing(crossing) && !crossing.variables.empty());
    std::optional<Extended> across = null_vector_at(family, crossing);
    if (!across) return {};
    const Extended u = extended({crossing.value, crossing.state});
    const bool invaders = concerns_invaders(family.system(), crossing);
    const Corrector corrector(
        family, face_of(family.system(), state_of(advanced(u, *across, switching_step))));
    if (!invaders) {
        // Planes that are parallel to this branch meet only the other one.
        const Extended along = chord_through(branch, crossing);
        across = advanced(*across, along,
                          -corrector.dot(u, *across, along) / corrector.dot(u, along, along));
    }
    // Only one side of an invaders' branch is in the domain.
    const State offsets = invaders ? State{1, 2, 2, 4} : State{1, 2, -1, -2};
    OtherBranch other;
    for (const double step : {switching_step, 10 * switching_step, 100 * switching_step}) {
        const std::vector<Extended> found = points_across(corrector, u, *across, offsets, step);
        if (found.size() < offsets.size()) break;
        other.points = {point_of(found[1]), point_of(found[3])};
        const double first = found[1].back() - found[0].back();
        const double second = found[3].back() - found[2].back();
        other.upright =
            std::abs(second) < least_parameter_move * family.units(crossing.state).back();
        if (other.upright) continue;
        // With p - p₀ ∝ xᵏ, the ratio is 2ᵏ on one side and (-1)ᵏ from side to side.
        if (invaders ? std::abs(second / first - 4) < 0.4 || second / first > 7
                     : second / first > 0)
            other.sides = Offspring{second > 0, sample_branch(family, found[3]).point.verdict};
        break;
    }
    return other;
}

std::optional<Branch::Point> face_beyond(const Family& family, const Branch::Point& end,
                                         const Branch::Point& before) {
    if (!family.system().non_negative()) return std::nullopt;
    const State unit = family.units(end.state);
    Extended guess = extended(end);
    for (const std::size_t i : nonzero(end.state)) {
        if (end.state[i] < vanishing_share * unit[i] && end.state[i] < before.state[i] / 2)
            guess[i] = 0;
    }
    if (guess == extended(end)) return std::nullopt;
    guess.back() += (end.value > before.value ? 1 : -1) * switching_step * unit.back();
    Extended fixed(guess.size());
    fixed.back() = 1;
    const auto found = Corrector(family, nonzero(state_of(guess))).correct(guess, fixed);
    return found ? std::optional(point_of(*found)) : std::nullopt;
}

void join_at_crossings(const Family& family, Diagram& diagram) {
    for (const SpecialPoint& point : diagram.points) {
        if (point.kind == Bifurcation::Pitchfork) split_at_fork(family, diagram, point);
    }
    for (Branch& branch : diagram.branches) {
        for (int end = 0; end < 2; ++end) {
            for (const SpecialPoint& point : diagram.points) {
                if (is_crossing(point)) join_last_point(family, branch, point);
            }
            std::ranges::reverse(branch.points);
        }
        if (branch.points.front().value > branch.points.back().value)
            std::ranges::reverse(branch.points);
    }
}

}  // namespace ecophase
