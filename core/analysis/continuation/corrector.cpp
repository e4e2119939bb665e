#include "core/analysis/continuation/corrector.h"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace ecophase {
namespace {

/// Newton's method converges within a few rounds from a good guess, and slowly beside a crossing.
constexpr int most_corrector_rounds = 14;
/// In the real domain, a coordinate that a step cuts to this share of itself should be zero.
constexpr double speck_share = 1e-9;
/// A change this short is rounding. It ends a search in the real domain, whose roots may be zero.
constexpr double rounding_length = 1e-14;

std::optional<State> solve_or_fit(const Matrix& a, const Matrix& b) {
    if (a.rows() > a.columns()) {
        if (!all_finite(a.entries()) || !all_finite(b.entries())) return std::nullopt;
        return least_squares(a, b.entries());
    }
    const std::optional<Matrix> solution = solve(a, b);
    return solution ? std::optional(solution->entries()) : std::nullopt;
}

}  // namespace

Extended extended(const Branch::Point& point) {
    Extended u = point.state;
    u.push_back(point.value);
    return u;
}

State state_of(const Extended& u) { return {u.begin(), u.end() - 1}; }

Branch::Point point_of(const Extended& u) { return {u.back(), state_of(u)}; }

Extended difference(Extended to, const Extended& from) { return advanced(std::move(to), from, -1); }

Extended advanced(Extended u, const Extended& direction, double by) {
    assert(u.size() == direction.size());
    for (std::size_t i = 0; i < u.size(); ++i) u[i] += by * direction[i];
    return u;
}

Extended interpolated(const Extended& from, const Extended& to, double share) {
    Extended u(from.size());
    for (std::size_t i = 0; i < u.size(); ++i) u[i] = std::lerp(from[i], to[i], share);
    return u;
}

std::optional<State> weakest_direction(const Matrix& a, State guess) {
    assert(a.rows() == guess.size() && a.columns() == guess.size());
    for (int round = 0; round < 3; ++round) {
        Matrix b(guess.size(), 1);
        for (std::size_t i = 0; i < guess.size(); ++i) b(i, 0) = guess[i];
        const std::optional<Matrix> solution = solve(a, b);
        if (!solution) return std::nullopt;
        guess = solution->entries();
        const double largest = std::ranges::max(guess, {}, [](double v) { return std::abs(v); });
        if (largest == 0) return std::nullopt;
        for (double& part : guess) part /= largest;
    }
    return guess;
}

Corrector::Corrector(const Family& family, Indices face)
    : family_(family), face_(std::move(face)), equations_(face_) {
    for (const Family::Total& total : family.totals()) {
        if (!has(face_, total.carrier) && any_nonzero(total.law, face_))
            equations_.push_back(total.carrier);
    }
}

double Corrector::length(const Extended& u, const Extended& a) const {
    return std::sqrt(dot(u, a, a));
}

double Corrector::dot(const Extended& u, const Extended& a, const Extended& b) const {
    const State unit = family_.units(state_of(u));
    double sum = 0;
    for (std::size_t i = 0; i < u.size(); ++i) sum += a[i] / unit[i] * (b[i] / unit[i]);
    return sum;
}

std::optional<Extended> Corrector::solve_step(Field& field, const Extended& u, const State& rates,
                                              const Extended& direction, double along) const {
    const State x = state_of(u);
    const State unit = family_.units(x);
    const Matrix jacobian = field.jacobian(x);
    Machine machine = field.machine(family_.slope_program());
    load_inputs(machine, x);
    State slopes(x.size());
    machine.run(slopes);

    const std::size_t m = face_.size();
    Indices columns = face_;
    columns.push_back(x.size());
    const std::size_t last = equations_.size();
    Matrix a(last + 1, m + 1);
    Matrix b(last + 1, 1);
    for (std::size_t r = 0; r < last; ++r) {
        const std::size_t i = equations_[r];
        double size = 0;
        for (std::size_t c = 0; c <= m; ++c) {
            a(r, c) = c < m ? jacobian(i, face_[c]) : slopes[i];
            // Solving f/x = 0 keeps the method off the branch on which x is zero.
            if (c == r && r < m && field.system().non_negative()) a(r, c) -= rates[i] / x[i];
            a(r, c) *= unit[columns[c]];
            size = std::max(size, std::abs(a(r, c)));
        }
        if (size == 0) continue;
        for (std::size_t c = 0; c <= m; ++c) a(r, c) /= size;
        b(r, 0) = -rates[i] / size;
    }
    for (std::size_t c = 0; c <= m; ++c) a(last, c) = direction[columns[c]] / unit[columns[c]];
    b(last, 0) = along;
    const std::optional<State> solution = solve_or_fit(a, b);
    if (!solution) return std::nullopt;
    Extended change(u.size());
    for (std::size_t c = 0; c <= m; ++c) change[columns[c]] = (*solution)[c] * unit[columns[c]];
    return change;
}

std::optional<Extended> Corrector::correct(Extended guess, const Extended& direction) const {
    assert(guess.size() == family_.system().size() + 1 && direction.size() == guess.size());
    const bool positive = family_.system().non_negative();
    for (int round = 0; round < most_corrector_rounds; ++round) {
        if (positive && std::ranges::any_of(face_, [&](std::size_t j) { return !(guess[j] > 0); }))
            break;
        Field field = family_.at(guess.back());
        const State x = state_of(guess);
        if (is_at_rest(field, x)) return guess;
        const std::optional<Extended> change =
            solve_step(field, guess, field.rates(x), direction, 0);
        if (!change) break;
        for (std::size_t i = 0; i < guess.size(); ++i) {
            // In the real domain a coordinate that should be zero is left with a speck.
            const bool cancels =
                !positive && std::abs(guess[i] + (*change)[i]) < speck_share * std::abs(guess[i]);
            guess[i] = cancels && i < x.size() ? 0 : guess[i] + (*change)[i];
        }
        const double moved = length(guess, *change);
        if (moved > 1) break;
        if (!positive && moved < rounding_length) return guess;
    }
    return std::nullopt;
}

std::optional<Extended> Corrector::tangent(const Extended& u, const Extended& direction) const {
    Field field = family_.at(u.back());
    std::optional<Extended> result = solve_step(field, u, State(field.size()), direction, 1);
    if (!result) return result;
    const double size = length(u, *result);
    for (double& part : *result) part /= size;
    return result;
}

}  // namespace ecophase
