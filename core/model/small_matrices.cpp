#include "core/model/small_matrices.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace ecophase {
namespace {

void add_multiple(double* to, const double* from, double factor, std::size_t count) {
    for (std::size_t j = 0; j < count; ++j) to[j] += factor * from[j];
}

double row_sum_norm(const double* a, std::size_t size) {
    double norm = 0;
    for (std::size_t i = 0; i < size; ++i) {
        double sum = 0;
        for (std::size_t j = 0; j < size; ++j) sum += std::abs(a[i * size + j]);
        // Unlike max, this keeps a NaN.
        norm = sum <= norm || std::isnan(norm) ? norm : sum;
    }
    return norm;
}

}  // namespace

bool solve_in_place(std::span<double> a, std::size_t size, std::span<double> right,
                    double least_pivot) {
    if (size == 0) return true;
    const std::size_t columns = right.size() / size;
    const auto row = [&](std::size_t i) { return a.data() + i * size; };
    const auto side = [&](std::size_t i) { return right.data() + i * columns; };
    for (std::size_t i = 0; i < size; ++i) {
        double largest = 0;
        for (std::size_t j = 0; j < size; ++j) largest = std::max(largest, std::abs(row(i)[j]));
        const double scale = 1 / largest;
        for (std::size_t j = 0; j < size; ++j) row(i)[j] *= scale;
        for (std::size_t j = 0; j < columns; ++j) side(i)[j] *= scale;
    }
    for (std::size_t k = 0; k < size; ++k) {
        std::size_t best = k;
        for (std::size_t i = k + 1; i < size; ++i)
            best = std::abs(row(i)[k]) > std::abs(row(best)[k]) ? i : best;
        if (!(std::abs(row(best)[k]) > least_pivot)) return false;
        if (best != k) {
            std::swap_ranges(row(k) + k, row(k + 1), row(best) + k);
            std::swap_ranges(side(k), side(k + 1), side(best));
        }
        const double inverse = row(k)[k] = 1 / row(k)[k];
        for (std::size_t i = k + 1; i < size; ++i) {
            const double factor = -row(i)[k] * inverse;
            if (factor == 0) continue;
            add_multiple(row(i) + k + 1, row(k) + k + 1, factor, size - k - 1);
            add_multiple(side(i), side(k), factor, columns);
        }
    }
    for (std::size_t k = size; k-- > 0;) {
        for (std::size_t i = k + 1; i < size; ++i)
            add_multiple(side(k), side(i), -row(k)[i], columns);
        for (std::size_t j = 0; j < columns; ++j) side(k)[j] *= row(k)[k];
    }
    return true;
}

bool decays_faster_than(std::span<double> a, std::size_t size, double margin) {
    // Each squaring doubles the rounding error, and halves the slowest decay that can be proved.
    constexpr int most_squarings = 26;
    constexpr double least_margin = 1e-9;
    if (size == 0) return true;
    const double norm = row_sum_norm(a.data(), size);
    margin += least_margin * norm;
    const double centre = std::sqrt(norm * std::max(margin, 1e-3 * norm));
    std::vector<double> other(a.begin(), a.begin() + static_cast<std::ptrdiff_t>(size * size));
    for (std::size_t i = 0; i < size; ++i) {
        other[i * size + i] += margin + centre;
        a[i * size + i] += margin - centre;
    }
    if (!solve_in_place(a, size, other, least_margin)) return false;
    double* power = other.data();
    double* square = a.data();
    for (int k = 0; k < most_squarings; ++k) {
        if (row_sum_norm(power, size) < 0.9) return true;
        double trace = 0;
        for (std::size_t i = 0; i < size; ++i) trace += power[i * size + i];
        if (!(std::abs(trace) < static_cast<double>(size))) return false;
        std::fill_n(square, size * size, 0.0);
        for (std::size_t i = 0; i < size; ++i) {
            for (std::size_t j = 0; j < size; ++j)
                add_multiple(square + i * size, power + j * size, power[i * size + j], size);
        }
        std::swap(power, square);
    }
    return false;
}

}  // namespace ecophase
