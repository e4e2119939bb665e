#include "core/analysis/continuation/shooting.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ecophase {
namespace {

double weight(std::size_t index, std::size_t size) {
    return index + 2 < size ? 1.0 / Shooting::pieces : 1;
}

Matrix multiplied(const Matrix& a, const Matrix& b) {
    Matrix result(a.rows(), b.columns());
    for (std::size_t i = 0; i < a.rows(); ++i) {
        for (std::size_t j = 0; j < b.columns(); ++j) {
            for (std::size_t k = 0; k < b.rows(); ++k) result(i, j) += a(i, k) * b(k, j);
        }
    }
    return result;
}

/// The multipliers but the trivial one. The direction of the flow is projected out, since near a
/// Hopf point a second multiplier lies too close to 1 to be told from it.
std::vector<Complex> other_multipliers(const std::vector<Variation>& shots) {
    const State& flow = shots.back().velocity;
    const std::size_t n = flow.size();
    const double speed = std::inner_product(flow.begin(), flow.end(), flow.begin(), 0.0);
    Matrix across(n, n);
    for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t j = 0; j < n; ++j)
            across(i, j) = (i == j ? 1 : 0) - flow[i] * flow[j] / speed;
    }
    Matrix monodromy = across;
    for (const Variation& shot : shots) monodromy = multiplied(shot.by_start, monodromy);
    monodromy = multiplied(across, monodromy);
    if (!all_finite(monodromy.entries())) return {infinity};
    std::vector<Complex> values = eigenvalues(monodromy);
    std::ranges::sort(values, std::greater(), [](Complex z) { return std::abs(z); });
    values.pop_back();
    return values;
}

}  // namespace

Shooting::Unknowns Shooting::pack(const std::vector<State>& points, double period,
                                  double value) const {
    Unknowns u;
    for (const State& coordinates : points) {
        for (const std::size_t i : chart_.face()) u.push_back(coordinates[i]);
    }
    u.push_back(std::log(period));
    u.push_back(scaled_value(value));
    return u;
}

double Shooting::value_of(const Unknowns& u) const {
    return std::lerp(family_.range().low, family_.range().high, u.back() / 6);
}

double Shooting::scaled_value(double value) const {
    return 6 * ((value - family_.range().low) / family_.range().width());
}

State Shooting::point(const Unknowns& u, std::size_t piece) const {
    const Indices& face = chart_.face();
    State coordinates(family_.system().size());
    for (std::size_t r = 0; r < face.size(); ++r)
        coordinates[face[r]] = u[piece % pieces * face.size() + r];
    return coordinates;
}

Shooting::Unknowns Shooting::swing(const Unknowns& u) const {
    const std::size_t m = chart_.face().size();
    Unknowns result(u.size());
    for (std::size_t k = 0; k < pieces * m; ++k) {
        for (std::size_t piece = 0; piece < pieces; ++piece)
            result[k] += (u[k] - u[piece * m + k % m]) / pieces;
    }
    return result;
}

double Shooting::dot(const Unknowns& a, const Unknowns& b) {
    double sum = 0;
    for (std::size_t k = 0; k < a.size(); ++k) sum += weight(k, a.size()) * a[k] * b[k];
    return sum;
}

std::optional<Matrix> Shooting::newton_step(const Unknowns& u, const std::vector<Variation>& shots,
                                            const Unknowns& direction) const {
    const Indices& face = chart_.face();
    const std::size_t m = face.size();
    const std::size_t last = pieces * m;
    Matrix a(last + 2, last + 2);
    Matrix b(last + 2, 1);
    for (std::size_t piece = 0; piece < pieces; ++piece) {
        const Variation& shot = shots[piece];
        const std::size_t next = (piece + 1) % pieces * m;
        for (std::size_t r = 0; r < m; ++r) {
            const std::size_t row = piece * m + r;
            for (std::size_t c = 0; c < m; ++c)
                a(row, piece * m + c) = shot.by_start(face[r], face[c]);
            a(row, next + r) = -1;
            a(row, last) = shot.velocity[face[r]] * std::exp(u[last]) / pieces;
            a(row, last + 1) = shot.by_parameter[face[r]] * family_.range().width() / 6;
            b(row, 0) = u[next + r] - shot.end[face[r]];
            // The points may not slide along the cycle.
            a(last, next + r) = a(row, last);
        }
    }
    for (std::size_t k = 0; k < u.size(); ++k) a(last + 1, k) = weight(k, u.size()) * direction[k];
    return solve(a, b);
}

std::optional<Shooting::Solution> Shooting::correct(Unknowns guess,
                                                    const Unknowns& direction) const {
    for (int round = 1; round <= 8; ++round) {
        Field field = family_.at(value_of(guess));
        std::vector<Variation> shots;
        for (std::size_t piece = 0; piece < pieces; ++piece) {
            std::optional<Variation> shot =
                integrate_variations(family_, field, chart_, point(guess, piece),
                                     std::exp(guess[guess.size() - 2]) / pieces);
            if (!shot) return std::nullopt;
            shots.push_back(std::move(*shot));
        }
        const std::optional<Matrix> change = newton_step(guess, shots, direction);
        if (!change) return std::nullopt;
        const double moved = std::sqrt(dot(change->entries(), change->entries()));
        if (moved > 1) return std::nullopt;
        for (std::size_t k = 0; k < guess.size(); ++k) guess[k] += (*change)(k, 0);
        if (moved < 2e-7) return Solution{guess, summary(guess, shots), round};
    }
    return std::nullopt;
}

CycleBranch::Cycle Shooting::summary(const Unknowns& u, const std::vector<Variation>& shots) const {
    State low = shots[0].low;
    State high = shots[0].high;
    for (const Variation& shot : shots) {
        for (std::size_t i = 0; i < low.size(); ++i) {
            low[i] = std::min(low[i], shot.low[i]);
            high[i] = std::max(high[i], shot.high[i]);
        }
    }
    CycleBranch::Cycle cycle{value_of(u), std::exp(u[u.size() - 2]), chart_.state(low),
                             chart_.state(high), other_multipliers(shots)};
    const double largest = cycle.multipliers.empty() ? 0 : std::abs(cycle.multipliers[0]);
    cycle.verdict = std::abs(largest - 1) < 2e-6 ? Verdict::Neutral
                    : largest < 1                ? Verdict::Stable
                                                 : Verdict::Unstable;
    cycle.multipliers.insert(
        std::ranges::find_if(cycle.multipliers, [](Complex z) { return std::abs(z) < 1; }), 1);
    return cycle;
}

}  // namespace ecophase
