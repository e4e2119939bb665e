#include "core/analysis/equilibria/spectrum.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>
#include <random>
#include <utility>

namespace ecophase {

std::vector<Indices> irreducible_blocks(const Matrix& a) {
    const std::size_t n = a.rows();
    const auto reached_from = [&](std::size_t origin, bool forwards) {
        std::vector<bool> reached(n);
        reached[origin] = true;
        for (Indices open{origin}; !open.empty();) {
            const std::size_t i = open.back();
            open.pop_back();
            for (std::size_t j = 0; j < n; ++j) {
                if (reached[j] || (forwards ? a(i, j) : a(j, i)) == 0) continue;
                reached[j] = true;
                open.push_back(j);
            }
        }
        return reached;
    };
    std::vector<Indices> blocks;
    std::vector<bool> placed(n);
    for (std::size_t i = 0; i < n; ++i) {
        if (placed[i]) continue;
        const std::vector<bool> forwards = reached_from(i, true);
        const std::vector<bool> backwards = reached_from(i, false);
        Indices& block = blocks.emplace_back();
        for (std::size_t j = i; j < n; ++j) {
            if (!forwards[j] || !backwards[j]) continue;
            placed[j] = true;
            block.push_back(j);
        }
    }
    return blocks;
}

void sort_modes(std::vector<Mode>& modes) {
    std::ranges::sort(modes, {}, [](const Mode& mode) {
        return std::pair(mode.eigenvalue.real(), mode.eigenvalue.imag());
    });
}

namespace {

/// How far each eigenvalue moves when the entries are shaken within their errors. Unlike a
/// condition number, this also serves for a repeated eigenvalue.
std::vector<double> scatter(const Matrix& value, const Matrix& error,
                            const std::vector<Complex>& exact) {
    std::vector<double> moves(exact.size());
    // NOLINTNEXTLINE(cert-msc32-c,cert-msc51-cpp): the verdict must not change between runs.
    std::minstd_rand generator(1);
    for (int trial = 0; trial < 4; ++trial) {
        Matrix shaken = value;
        for (std::size_t i = 0; i < value.rows(); ++i) {
            for (std::size_t j = 0; j < value.rows(); ++j) {
                shaken(i, j) += error(i, j) * (static_cast<double>(generator() % 1001) / 250 - 2);
            }
        }
        const std::vector<Complex> moved = eigenvalues(shaken);
        for (std::size_t k = 0; k < exact.size(); ++k) {
            const auto distance = [&](const Complex& z) { return std::abs(z - exact[k]); };
            moves[k] = std::max(moves[k], distance(std::ranges::min(moved, {}, distance)));
        }
    }
    return moves;
}

std::vector<Complex> block_eigenvalues(const Matrix& value, const Matrix& error) {
    constexpr double margin = 8;
    // Only a part below this share of the block's size is worth shaking. Rounding moves a fivefold
    // eigenvalue by about as much.
    constexpr double doubtful_share = 1e-3;
    // A diagonal entry that has cancelled counts as this many times its error.
    constexpr double cancelled_size = 1e6;
    if (value.rows() == 1) {
        return {Estimate{value(0, 0), 2 * error(0, 0)}.vanishes() ? 0 : value(0, 0)};
    }
    std::vector<Complex> result = eigenvalues(value);
    double size = 0;
    for (std::size_t i = 0; i < result.size(); ++i) {
        size = std::max(
            {size, std::abs(result[i]), std::abs(value(i, i)), cancelled_size * error(i, i)});
    }
    const auto small = [&](double part) { return std::abs(part) <= doubtful_share * size; };
    const auto doubtful = [&](const Complex& z) {
        return small(z.real()) || (z.imag() != 0 && small(z.imag()));
    };
    if (std::ranges::none_of(result, doubtful)) return result;

    const std::vector<double> moves = scatter(value, error, result);
    for (std::size_t k = 0; k < result.size(); ++k) {
        Complex& z = result[k];
        const double floor = std::numeric_limits<double>::epsilon() * std::abs(z);
        const double move = moves[k] + floor;
        if (std::abs(z.real()) <= margin * move) z.real(0);
        if (std::abs(z.imag()) <= margin * move) z.imag(0);
    }
    return result;
}

}  // namespace

std::vector<Mode> spectrum(const MatrixEstimate& matrix) {
    assert(matrix.value.rows() == matrix.value.columns() &&
           matrix.error.rows() == matrix.value.rows());
    std::vector<Mode> modes;
    for (const Indices& block : irreducible_blocks(matrix.value)) {
        for (const Complex& z :
             block_eigenvalues(matrix.value.block(block), matrix.error.block(block))) {
            modes.push_back({z + Complex(), block});
        }
    }
    sort_modes(modes);
    return modes;
}

}  // namespace ecophase
