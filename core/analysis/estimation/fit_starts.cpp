#include "core/analysis/estimation/fit_starts.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/analysis/chance/run_random.h"

namespace ecophase {
namespace {

constexpr std::size_t most_searched_rows = 600;
/// The factors by which a start may differ from the guess, in turn.
constexpr std::array<double, 5> start_factors{3, 10, 30, 10, 1000};
/// The shares of the rows that a start is first fitted to, in turn.
constexpr std::array<double, 4> first_shares{0.25, 1, 0.1, 0.03};
/// From this start on, every third lies around the best so far.
constexpr std::size_t first_near_best = 17;

SquaresOptions rough_descent() {
    return {.least_gain = 1e-6, .least_step = 1e-5, .most_steps = 50};
}
SquaresOptions descent_on_a_part() {
    return {.least_gain = 1e-3, .least_step = 1e-3, .most_steps = 12};
}

/// Unevenly, so that no rhythm of the data is lost between them.
Indices spread_rows(std::size_t count) {
    RunRandom random(0, 0);
    Indices rows{0};
    for (std::size_t row = 1; row < count; ++row) {
        if (row + 1 == count || random.uniform() * static_cast<double>(count) < most_searched_rows)
            rows.push_back(row);
    }
    return rows;
}

/// A part of the data does not decide every unknown, so each is held loosely where it was.
Restraint tether(const State& anchor, double loss) {
    constexpr double looseness = 0.02;
    const double weight = looseness * std::sqrt(loss);
    return {[=](State u) {
                for (std::size_t k = 0; k < u.size(); ++k) u[k] = weight * (u[k] - anchor[k]);
                return u;
            },
            [=](const State& u) {
                Matrix slopes(u.size(), u.size());
                for (std::size_t k = 0; k < u.size(); ++k) slopes(k, k) = weight;
                return slopes;
            }};
}

}  // namespace

FitStarts::FitStarts(const FitProblem& problem, const State& guess)
    : rough_(problem.on_rows(spread_rows(problem.measured->times.size()))),
      guess_(guess),
      centre_(guess) {
    constexpr std::size_t fewest_steps = 10'000;
    // Differences keep only half the digits.
    const double tolerance = problem.run->exact() ? 1e-6 : 1e-8;
    rough_.accuracy = {tolerance, 100 * tolerance, 10 * fewest_steps};
    // A start that is far wilder than the guess is not worth following.
    const Samples first = rough_.samples(problem.values(guess));
    rough_.accuracy.max_steps = std::max(fewest_steps, (first.whole() ? 10 : 1) * first.end.steps);
    for (std::size_t k = 0; k < centre_.size(); ++k) {
        const Unknown& unknown = problem.unknowns[k];
        for (const MeasuredSeries& series : problem.measured->series) {
            const auto seen =
                std::ranges::find_if(series.values, [](double y) { return std::abs(y) > 0; });
            if (series.formula == Expression::symbol(unknown.name) && seen != series.values.end() &&
                (*seen > 0 || !unknown.positive))
                centre_[k] = unknown.coordinate(*seen);
        }
    }
}

std::optional<LocalFit> FitStarts::follow_guess(
    const std::function<void(const State&)>& on_step) const {
    SquaresOptions watched = rough_descent();
    watched.on_step = on_step;
    return rough_.descend(guess_, watched);
}

/// The best of some draws: around the guess, around the best so far, or within the sliders' ranges.
State FitStarts::drawn_start(std::size_t number, const State& best, const FitProblem& part) const {
    const bool near_best = number % 3 == 0 && number >= first_near_best && !best.empty();
    const double reach =
        std::log(start_factors.at(number % start_factors.size())) * (near_best ? 0.5 : 1);
    RunRandom random(1, number);
    State chosen = centre_;
    double least = infinity;
    for (std::size_t draw = 0; draw < 12 + 3 * centre_.size(); ++draw) {
        State u = near_best ? best : centre_;
        for (std::size_t k = 0; k < u.size(); ++k) {
            const Unknown& unknown = rough_.unknowns[k];
            const double share = random.uniform();
            if (centre_[k] != guess_[k] && number % 5 != 4) {
                u[k] = centre_[k];
            } else if (number % 7 == 3) {
                u[k] = unknown.coordinate(std::lerp(unknown.range.low, unknown.range.high, share));
            } else {
                u[k] += (2 * share - 1) * reach;
            }
        }
        const double loss = part.loss_at(part.values(u));
        if (!(loss < least)) continue;
        least = loss;
        chosen = std::move(u);
    }
    return chosen;
}

FitProblem FitStarts::beginning(double share) const {
    const Measurements& data = *rough_.measured;
    const std::size_t fewest = 2 + 2 * centre_.size() / data.series.size();
    const auto wanted = static_cast<std::size_t>(share * static_cast<double>(data.times.size()));
    Indices rows(std::min(data.times.size(), std::max(fewest, wanted)));
    std::iota(rows.begin(), rows.end(), 0);
    return rough_.on_rows(rows);
}

std::optional<LocalFit> FitStarts::follow(std::size_t number, const State& best) const {
    double share = first_shares.at((number - 1) % first_shares.size());
    State u = number == 1 ? centre_ : drawn_start(number, best, beginning(share));
    std::size_t rows = 0;
    while (share < 1) {
        const FitProblem part = beginning(std::exchange(share, 2 * share));
        if (std::exchange(rows, part.measured->times.size()) == part.measured->times.size())
            continue;
        const std::optional<LocalFit> end =
            part.descend(u, descent_on_a_part(), tether(u, part.loss_at(part.values(u))));
        if (!end) return std::nullopt;
        u = end->u;
    }
    return rough_.descend(u, rough_descent());
}

}  // namespace ecophase
