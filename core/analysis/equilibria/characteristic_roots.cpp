#include "core/analysis/equilibria/characteristic_roots.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <numbers>
#include <numeric>
#include <optional>
#include <utility>

namespace ecophase {
namespace {

/// Of the collocation matrix. Its eigenvalues take about a twentieth of a second.
constexpr std::size_t largest_collocation = 240;
constexpr std::size_t fewest_collocation_points = 12;

/// One irreducible block of the linearised equations.
struct DelayedBlock {
    /// A column of Aₖ.
    struct Term {
        std::size_t variable = 0;
        double length = 0;
        State weights;
    };

    Matrix instant;
    std::vector<Term> terms;

    [[nodiscard]] std::size_t size() const { return instant.rows(); }
};

double spectral_radius_of(const Matrix& a) {
    double radius = 0;
    for (const Complex z : eigenvalues(a)) radius = std::max(radius, std::abs(z));
    return radius;
}

using ComplexColumn = std::vector<Complex>;

/// Solves a system whose matrix is given entry by entry, as a real one of twice the size.
std::optional<std::vector<ComplexColumn>> solve_complex(
    std::size_t n, const std::function<Complex(std::size_t, std::size_t)>& entry,
    const std::vector<ComplexColumn>& right) {
    Matrix a(2 * n, 2 * n);
    Matrix b(2 * n, right.size());
    for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t j = 0; j < n; ++j) {
            const Complex z = entry(i, j);
            a(i, j) = a(n + i, n + j) = z.real();
            a(n + i, j) = z.imag();
            a(i, n + j) = -z.imag();
        }
        for (std::size_t k = 0; k < right.size(); ++k) {
            b(i, k) = right[k][i].real();
            b(n + i, k) = right[k][i].imag();
        }
    }
    const std::optional<Matrix> x = solve(a, b);
    if (!x || !all_finite(x->entries())) return std::nullopt;
    std::vector<ComplexColumn> result(right.size());
    for (std::size_t k = 0; k < right.size(); ++k) {
        for (std::size_t i = 0; i < n; ++i) result[k].emplace_back((*x)(i, k), (*x)(n + i, k));
    }
    return result;
}

/// No root with Re λ ≥ 0 is larger than this: Gershgorin's bound in the best units. A variable's
/// own decay only moves its disc to the left.
double root_bound(const DelayedBlock& block) {
    Matrix sizes(block.size(), block.size());
    for (std::size_t i = 0; i < block.size(); ++i) {
        for (std::size_t j = 0; j < block.size(); ++j)
            sizes(i, j) =
                i == j ? std::max(0.0, block.instant(i, i)) : std::abs(block.instant(i, j));
        for (const DelayedBlock::Term& term : block.terms)
            sizes(i, term.variable) += std::abs(term.weights[i]);
    }
    return spectral_radius_of(sizes);
}

/// The size of what comes back round the delayed loop, at one frequency. A root can cross the axis
/// only where it reaches 1.
double loop_gain(const DelayedBlock& block, double frequency) {
    std::vector<ComplexColumn> inputs;
    inputs.reserve(block.terms.size());
    for (const DelayedBlock::Term& term : block.terms)
        inputs.emplace_back(term.weights.begin(), term.weights.end());
    const auto responses = solve_complex(
        block.size(),
        [&](std::size_t i, std::size_t j) {
            return Complex(-block.instant(i, j), i == j ? frequency : 0);
        },
        inputs);
    if (!responses) return infinity;
    Matrix gains(inputs.size(), inputs.size());
    for (std::size_t j = 0; j < inputs.size(); ++j) {
        for (std::size_t k = 0; k < inputs.size(); ++k)
            gains(j, k) = std::abs((*responses)[k][block.terms[j].variable]);
    }
    return spectral_radius_of(gains);
}

/// The highest frequency that a growing root can have.
double highest_frequency(const DelayedBlock& block, double bound, double longest) {
    // Below this many radians in a delay the bound itself is cheap enough.
    constexpr double few_radians = 10;
    constexpr double near_one = 0.8;
    constexpr double spacing = 1.1;
    double highest = few_radians / longest;
    if (bound <= highest) return bound;
    for (const Complex z : eigenvalues(block.instant)) {
        if (z.imag() > highest && (z.real() >= 0 || loop_gain(block, z.imag()) > near_one))
            highest = z.imag();
    }
    double frequency = bound;
    while (frequency > highest && loop_gain(block, frequency) < near_one) frequency /= spacing;
    return std::min(bound, spacing * spacing * std::max(frequency, highest));
}

/// The present, and then the past of each delayed variable at `points` times.
Matrix collocation_matrix(const DelayedBlock& block, const Indices& delayed, std::size_t points,
                          double longest) {
    State times;
    State weights;
    for (std::size_t k = 0; k <= points; ++k) {
        times.push_back(
            longest *
            (std::cos(std::numbers::pi * static_cast<double>(k) / static_cast<double>(points)) -
             1) /
            2);
        weights.push_back((k % 2 == 0 ? 1 : -1) * (k == 0 || k == points ? 0.5 : 1));
    }
    const std::size_t n = block.size();
    const auto place = [&](std::size_t variable, std::size_t k) {
        const auto slot =
            static_cast<std::size_t>(std::ranges::find(delayed, variable) - delayed.begin());
        return k == 0 ? variable : n + slot * points + k - 1;
    };
    Matrix a(n + delayed.size() * points, n + delayed.size() * points);
    for (std::size_t k = 0; k < n * n; ++k) a(k / n, k % n) = block.instant(k / n, k % n);
    for (const DelayedBlock::Term& term : block.terms) {
        // The barycentric formula. At a node itself its one huge term gives that node.
        constexpr double on_a_node = 1e-100;
        State shares;
        for (std::size_t k = 0; k <= points; ++k) {
            const double gap = -term.length - times[k];
            shares.push_back(weights[k] / (gap != 0 ? gap : on_a_node * longest));
        }
        const double sum = std::accumulate(shares.begin(), shares.end(), 0.0);
        for (std::size_t k = 0; k < (points + 1) * n; ++k)
            a(k % n, place(term.variable, k / n)) += term.weights[k % n] * shares[k / n] / sum;
    }
    for (const std::size_t variable : delayed) {
        for (std::size_t k = points + 1; k < (points + 1) * (points + 1); ++k) {
            const std::size_t row = k / (points + 1);
            const std::size_t column = k % (points + 1);
            const double slope =
                row == column ? 0 : weights[column] / weights[row] / (times[row] - times[column]);
            a(place(variable, row), place(variable, column)) += slope;
            a(place(variable, row), place(variable, row)) -= slope;
        }
    }
    return a;
}

/// Newton's step is 1 / trace(Δ⁻¹ Δ′). Nothing if it wanders further than `reach`.
std::optional<Complex> polished_root(const DelayedBlock& block, Complex guess, double reach) {
    constexpr int most_rounds = 40;
    const std::size_t n = block.size();
    Complex z = guess;
    for (int round = 0; round < most_rounds; ++round) {
        std::vector<ComplexColumn> slope(n, ComplexColumn(n));
        std::vector<ComplexColumn> delta = slope;
        for (std::size_t k = 0; k < n * n; ++k) {
            slope[k / n][k % n] = k / n == k % n ? 1 : 0;
            delta[k / n][k % n] = z * slope[k / n][k % n] - block.instant(k % n, k / n);
        }
        for (const DelayedBlock::Term& term : block.terms) {
            for (std::size_t i = 0; i < n; ++i) {
                const Complex part = term.weights[i] * std::exp(-z * term.length);
                delta[term.variable][i] -= part;
                slope[term.variable][i] += term.length * part;
            }
        }
        const auto ratio = solve_complex(
            n, [&](std::size_t i, std::size_t j) { return delta[j][i]; }, slope);
        if (!ratio) break;
        Complex trace = 0;
        for (std::size_t i = 0; i < n; ++i) trace += (*ratio)[i][i];
        z -= 1.0 / trace;
        if (!(std::abs(z - guess) <= reach)) return std::nullopt;
        if (std::abs(1.0 / trace) <= std::numeric_limits<double>::epsilon() * (reach + std::abs(z)))
            break;
    }
    return z;
}

void add_block_roots(const DelayedBlock& block, const Indices& variables,
                     CharacteristicRoots& roots) {
    // Shares of the root and of the block's size: what polishing may mend, and what is rounding.
    constexpr double collocation_error = 1e-2;
    constexpr double rounding = 1e-12;
    Indices delayed;
    double longest = 0;
    for (const DelayedBlock::Term& term : block.terms) {
        if (!has(delayed, term.variable)) delayed.push_back(term.variable);
        longest = std::max(longest, term.length);
    }
    const double bound = root_bound(block);
    const double wanted = static_cast<double>(fewest_collocation_points) +
                          0.7 * longest * highest_frequency(block, bound, longest);
    const std::size_t affordable =
        (largest_collocation - std::min(largest_collocation, block.size())) / delayed.size();
    const auto points = static_cast<std::size_t>(std::min(wanted, static_cast<double>(affordable)));
    roots.complete = roots.complete && wanted <= static_cast<double>(affordable);
    if (points < fewest_collocation_points / 2) return;

    std::vector<Complex> guesses = eigenvalues(collocation_matrix(block, delayed, points, longest));
    std::erase_if(guesses, [](Complex z) { return z.imag() < 0; });
    std::ranges::sort(guesses, std::greater(), [](Complex z) { return z.real(); });
    std::size_t decaying = 0;
    for (const Complex guess : guesses) {
        if (decaying >= block.size()) break;
        const auto root = polished_root(
            block, guess, collocation_error * (std::abs(guess) + std::min(bound, 1 / longest)));
        if (!root) {
            roots.complete = roots.complete && guess.real() < 0;
            continue;
        }
        const double real = std::abs(root->real()) <= rounding * bound ? 0 : root->real();
        const double imaginary =
            std::abs(root->imag()) <= std::sqrt(rounding) * std::min(bound, 1 / longest)
                ? 0
                : root->imag();
        roots.modes.push_back({{real, imaginary}, variables});
        if (guess.imag() != 0) roots.modes.push_back({{real, -imaginary}, variables});
        if (real < 0) decaying += guess.imag() != 0 ? 2U : 1U;
    }
}

}  // namespace

CharacteristicRoots characteristic_roots(const System& system, const MatrixEstimate& jacobian,
                                         const State& lengths) {
    const std::size_t n = system.size();
    Indices own(n);
    std::iota(own.begin(), own.end(), 0);
    MatrixEstimate instant{jacobian.value.block(own), jacobian.error.block(own)};
    Matrix ties(n, n);
    for (std::size_t k = 0; k < n * lengths.size(); ++k) {
        const std::size_t row = k % n;
        const std::size_t column = system.lags()[k / n].variable;
        const double weight = jacobian.value(row, n + k / n);
        ties(row, column) += std::abs(weight);
        if (lengths[k / n] > 0) continue;
        instant.value(row, column) += weight;
        instant.error(row, column) += jacobian.error(row, n + k / n);
    }
    for (std::size_t k = 0; k < n * n; ++k)
        ties(k / n, k % n) += std::abs(instant.value(k / n, k % n));

    CharacteristicRoots roots;
    for (const Indices& variables : irreducible_blocks(ties)) {
        DelayedBlock block{instant.value.block(variables)};
        for (std::size_t k = 0; k < lengths.size(); ++k) {
            const auto place = std::ranges::find(variables, system.lags()[k].variable);
            DelayedBlock::Term term{static_cast<std::size_t>(place - variables.begin()),
                                    lengths[k]};
            for (const std::size_t i : variables) term.weights.push_back(jacobian.value(i, n + k));
            if (place != variables.end() && term.length > 0 && !nonzero(term.weights).empty())
                block.terms.push_back(std::move(term));
        }
        if (!block.terms.empty()) {
            add_block_roots(block, variables, roots);
            continue;
        }
        for (Mode& mode : spectrum({block.instant, instant.error.block(variables)}))
            roots.modes.push_back({mode.eigenvalue, variables});
    }
    sort_modes(roots.modes);
    return roots;
}

}  // namespace ecophase
