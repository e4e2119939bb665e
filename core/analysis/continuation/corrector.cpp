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

}  // namespace

Extended extended(const Branch::Point& point) {
    Extended u = point.state;
    u.push_back(point.value);
    return u;
}

State state_of(const Extended& u) { return {u.begin(), u.end() - 1}; }

Branch::Point point_of(const Extended& u) { return {u.back(), state_of(u)}; }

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
    : family_(family), face_(std::move(face)), equations_(family.equations_on(face_)) {}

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

CurveEquations::Convergence Corrector::convergence() const {
    return {most_corrector_rounds, family_.system().non_negative() ? 0 : rounding_length};
}

std::optional<Extended> Corrector::newton_step(const Extended& u, const Extended& direction) const {
    assert(u.size() == family_.system().size() + 1);
    if (family_.system().non_negative() &&
        std::ranges::any_of(face_, [&](std::size_t j) { return !(u[j] > 0); }))
        return std::nullopt;
    Field field = family_.at(u.back());
    const State x = state_of(u);
    if (is_at_rest(field, x)) return Extended();
    return solve_step(field, u, field.rates(x), direction, 0);
}

void Corrector::apply(Extended& u, const Extended& change) const {
    const bool positive = family_.system().non_negative();
    for (std::size_t i = 0; i < u.size(); ++i) {
        // In the real domain a coordinate that should be zero is left with a speck.
        const bool cancels = !positive && std::abs(u[i] + change[i]) < speck_share * std::abs(u[i]);
        u[i] = cancels && i + 1 < u.size() ? 0 : u[i] + change[i];
    }
}

std::optional<Extended> Corrector::null_vector(const Extended& u, const Extended& direction) const {
    Field field = family_.at(u.back());
    return solve_step(field, u, State(field.size()), direction, 1);
}

}  // namespace ecophase
