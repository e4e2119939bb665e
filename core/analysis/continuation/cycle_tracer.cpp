#include "core/analysis/continuation/cycle_tracer.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/analysis/continuation/corrector.h"
#include "core/analysis/continuation/shooting.h"

namespace ecophase {
namespace {

using Unknowns = Shooting::Unknowns;

constexpr double first_swing = 0.02;

double length_of(const Unknowns& u) { return std::sqrt(Shooting::dot(u, u)); }

Unknowns advanced(Unknowns u, const Unknowns& direction, double by) {
    for (std::size_t k = 0; k < u.size(); ++k) u[k] += by * direction[k];
    return u;
}

Unknowns unit_length(const Unknowns& u) {
    return advanced(Unknowns(u.size()), u, 1 / length_of(u));
}

/// The Hopf point as unknowns, and the direction in which its cycles grow out of it.
std::optional<std::pair<Unknowns, Unknowns>> birth(const Family& family, const Shooting& shooting,
                                                   const SpecialPoint& hopf) {
    const Chart& chart = shooting.chart();
    const Indices& face = chart.face();
    const std::size_t m = face.size();
    const Matrix jacobian = family.at(hopf.value).jacobian(hopf.state);
    // J(a + ib) = iω(a + ib), as a real system in a and b.
    const double frequency = 2 * std::numbers::pi / hopf.period;
    Matrix system(2 * m, 2 * m);
    for (std::size_t r = 0; r < m; ++r) {
        for (std::size_t c = 0; c < m; ++c) {
            system(r, c) = system(m + r, m + c) = jacobian(face[r], face[c]) *
                                                  chart.stretch(face[c], hopf.state[face[c]]) /
                                                  chart.stretch(face[r], hopf.state[face[r]]);
        }
        system(r, m + r) = frequency;
        system(m + r, r) = -frequency;
    }
    const std::vector<State> modes = null_space(system, 1e-7);
    if (modes.empty()) return std::nullopt;
    const Unknowns centre = shooting.pack(
        std::vector(Shooting::pieces, chart.coordinates(hopf.state)), hopf.period, hopf.value);
    Unknowns direction(centre.size());
    for (std::size_t piece = 0; piece < Shooting::pieces; ++piece) {
        const double angle = 2 * std::numbers::pi * static_cast<double>(piece) / Shooting::pieces;
        for (std::size_t r = 0; r < m; ++r)
            direction[piece * m + r] =
                modes.back()[r] * std::cos(angle) - modes.back()[m + r] * std::sin(angle);
    }
    return std::pair(centre, unit_length(direction));
}

class CycleWalk {
public:
    CycleWalk(const Family& family, const Shooting& shooting, const Cancellation& cancelled)
        : family_(family), shooting_(shooting), cancelled_(cancelled) {}

    /// Adds the cycles beyond `here` to the branch.
    void walk(CycleBranch& branch, Unknowns here, Unknowns direction) const {
        const double first_period = std::exp(here[here.size() - 2]);
        double step = first_swing;
        branch.end = CycleBranch::End::Lost;
        for (int tries = 0; tries < 400 && step > 1e-5; ++tries) {
            throw_if_cancelled(cancelled_);
            const Unknowns swing = shooting_.swing(here);
            const double size = length_of(swing);
            const bool shrinking = Shooting::dot(swing, direction) < -0.5 * size;
            if (shrinking && size < 1.5 * first_swing) {
                branch.end = CycleBranch::End::Hopf;
                return;
            }
            step = std::min({step, 0.12 * (1 + size), 0.15 / std::abs(direction.back()),
                             shrinking ? 0.5 * size : infinity});
            const std::optional<Shooting::Solution> next =
                shooting_.correct(advanced(here, direction, step), direction);
            const Unknowns onward =
                next ? unit_length(advanced(next->unknowns, here, -1)) : direction;
            if (!next || (Shooting::dot(onward, direction) < 0.9 && step > 1e-3)) {
                step /= 2;
                continue;
            }
            add_round_values(branch, here, next->unknowns);
            if (const auto end = reason_to_end(next->cycle, first_period)) {
                branch.end = *end;
                return;
            }
            branch.cycles.push_back(next->cycle);
            here = next->unknowns;
            direction = onward;
            if (next->rounds <= 4) step *= 1.5;
        }
    }

    [[nodiscard]] std::optional<Shooting::Solution> at_value(Unknowns guess, double value) const {
        Unknowns across(guess.size());
        across.back() = 1;
        guess.back() = shooting_.scaled_value(value);
        std::optional<Shooting::Solution> found = shooting_.correct(guess, across);
        if (found) found->cycle.value = value;
        return found;
    }

private:
    [[nodiscard]] std::optional<CycleBranch::End> reason_to_end(const CycleBranch::Cycle& cycle,
                                                                double first_period) const {
        if (!family_.range().contains(cycle.value)) return CycleBranch::End::Range;
        if (cycle.period > 30 * first_period) return CycleBranch::End::LongPeriod;
        const bool gone = std::ranges::any_of(shooting_.chart().face(), [&](std::size_t i) {
            return shooting_.chart().logarithmic(i) &&
                   (cycle.high[i] < 1e-7 * typical_size(family_.system(), i) ||
                    cycle.low[i] < 1e-150);
        });
        return gone ? std::optional(CycleBranch::End::Extinction) : std::nullopt;
    }

    /// The ends of the range count as round.
    void add_round_values(CycleBranch& branch, const Unknowns& from, const Unknowns& to) const {
        const Range range = family_.range();
        const double decade = std::pow(10, std::floor(std::log10(range.width() / 20) + 1e-9));
        const double spacing = 5 * decade <= range.width() / 20 * (1 + 1e-9) ? 5 * decade : decade;
        const double start = shooting_.value_of(from);
        const double stop = shooting_.value_of(to);
        const auto share = [&](double value) { return (value - start) / (stop - start); };
        std::vector<double> values{range.low, range.high};
        const double first = std::ceil(std::min(start, stop) / spacing);
        for (int k = 0; (first + k) * spacing < std::max(start, stop) && k < 20; ++k) {
            const double value =
                spacing < 1 ? (first + k) / std::round(1 / spacing) : (first + k) * spacing;
            if (value > range.low && value < range.high) values.push_back(value);
        }
        std::erase_if(values, [&](double value) {
            return !(share(value) > 0 && share(value) < 1) ||
                   std::abs(stop - start) < 1e-7 * range.width();
        });
        std::ranges::sort(values, {}, share);
        const Unknowns chord = advanced(to, from, -1);
        for (const double value : values) {
            const Unknowns guess = interpolated(from, to, share(value));
            const auto found = at_value(guess, value);
            if (found && length_of(advanced(found->unknowns, guess, -1)) < 0.3 * length_of(chord))
                branch.cycles.push_back(found->cycle);
        }
    }

    const Family& family_;
    const Shooting& shooting_;
    const Cancellation& cancelled_;
};

}  // namespace

CycleBranch cycles_from(const Family& family, const SpecialPoint& hopf,
                        const Cancellation& cancelled) {
    const Shooting shooting(family, face_of(family.system(), hopf.state));
    CycleBranch branch{hopf.value};
    if (const auto start = birth(family, shooting, hopf))
        CycleWalk(family, shooting, cancelled).walk(branch, start->first, start->second);
    if (!branch.cycles.empty())
        branch.cycles.insert(branch.cycles.begin(),
                             newborn_cycle(family, hopf, branch.cycles[0].verdict));
    return branch;
}

CycleBranch cycles_through(const Family& family, double value, const Fate& cycle,
                           const Cancellation& cancelled) {
    const Shooting shooting(family, face_of(family.system(), cycle.mean));
    Field field = family.at(value);
    std::vector<State> points;
    for (State x = cycle.state; points.size() < Shooting::pieces;
         x = integrate(field, x, {0, cycle.period / Shooting::pieces}).state) {
        points.push_back(shooting.chart().coordinates(x));
    }
    const CycleWalk walk(family, shooting, cancelled);
    CycleBranch branch;
    const auto here = walk.at_value(shooting.pack(points, cycle.period, value), value);
    const double nudged = value + 1e-4 * family.range().width();
    const auto beside = here ? walk.at_value(here->unknowns, nudged) : std::nullopt;
    if (!here || !beside) return branch;
    branch.cycles.push_back(here->cycle);
    walk.walk(branch, here->unknowns, unit_length(advanced(here->unknowns, beside->unknowns, -1)));
    std::ranges::reverse(branch.cycles);
    walk.walk(branch, here->unknowns, unit_length(advanced(beside->unknowns, here->unknowns, -1)));
    return branch;
}

std::optional<CycleBranch::Cycle> first_cycle(const Family& family, const SpecialPoint& hopf,
                                              const Cancellation& cancelled) {
    throw_if_cancelled(cancelled);
    if (family.system().size() > max_variables_for_faces) return std::nullopt;
    const Shooting shooting(family, face_of(family.system(), hopf.state));
    const auto start = birth(family, shooting, hopf);
    const auto found =
        start ? shooting.correct(advanced(start->first, start->second, 2 * first_swing),
                                 start->second)
              : std::nullopt;
    return found ? std::optional(found->cycle) : std::nullopt;
}

CycleBranch::Cycle newborn_cycle(const Family& family, const SpecialPoint& hopf, Verdict verdict) {
    CycleBranch::Cycle cycle{hopf.value, hopf.period, hopf.state, hopf.state, {}, verdict};
    for (const Complex rate : eigenvalues(family.at(hopf.value).jacobian(hopf.state)))
        cycle.multipliers.push_back(std::exp(rate * hopf.period));
    std::ranges::sort(cycle.multipliers, std::greater(), [](Complex z) { return std::abs(z); });
    return cycle;
}

}  // namespace ecophase
