#include "core/analysis/continuation/corrector.h"

#include <cmath>

namespace ecophase {

Extended extended(const Branch::Point& point) {
    Extended u = point.state;
    u.push_back(point.value);
    return u;
}

State state_of(const Extended& u) { return {u.begin(), u.end() - 1}; }

Extended interpolated(const Extended& from, const Extended& to, double share) {
    Extended u(from.size());
    for (std::size_t i = 0; i < u.size(); ++i) u[i] = std::lerp(from[i], to[i], share);
    return u;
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
    Matrix a(m + 1, m + 1);
    Matrix b(m + 1, 1);
    for (std::size_t r = 0; r < m; ++r) {
        const std::size_t i = face_[r];
        double size = 0;
        for (std::size_t c = 0; c <= m; ++c) {
            a(r, c) = c < m ? jacobian(i, face_[c]) : slopes[i];
            // Solving f/x = 0 keeps the method off the branch on which x is zero.
            if (c == r && field.system().non_negative()) a(r, c) -= rates[i] / x[i];
            a(r, c) *= unit[columns[c]];
            size = std::max(size, std::abs(a(r, c)));
        }
        for (std::size_t c = 0; c <= m; ++c) a(r, c) /= size;
        b(r, 0) = -rates[i] / size;
    }
    for (std::size_t c = 0; c <= m; ++c) a(m, c) = direction[columns[c]] / unit[columns[c]];
    b(m, 0) = along;
    const std::optional<Matrix> solution = solve(a, b);
    if (!solution) return std::nullopt;
    Extended change(u.size());
    for (std::size_t c = 0; c <= m; ++c) change[columns[c]] = (*solution)(c, 0) * unit[columns[c]];
    return change;
}

std::optional<Extended> Corrector::correct(Extended guess, const Extended& direction) const {
    const bool positive = family_.system().non_negative();
    for (int round = 0; round < 14; ++round) {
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
                !positive && std::abs(guess[i] + (*change)[i]) < 1e-9 * std::abs(guess[i]);
            guess[i] = cancels && i < x.size() ? 0 : guess[i] + (*change)[i];
        }
        const double moved = dot(guess, *change, *change);
        if (moved > 1) break;
        if (!positive && moved < 1e-28) return guess;
    }
    return std::nullopt;
}

std::optional<Extended> Corrector::tangent(const Extended& u, const Extended& direction) const {
    Field field = family_.at(u.back());
    std::optional<Extended> result = solve_step(field, u, State(field.size()), direction, 1);
    if (!result) return result;
    const double length = std::sqrt(dot(u, *result, *result));
    for (double& part : *result) part /= length;
    return result;
}

}  // namespace ecophase
