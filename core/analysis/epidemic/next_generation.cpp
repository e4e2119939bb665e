#include "core/analysis/epidemic/next_generation.h"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "core/analysis/numerics/linear_algebra.h"

namespace ecophase {
namespace {

/// The estimates bound rounding to first order only, so they get some room.
constexpr double estimate_room = 4;
/// What is left of a pivot after cancellation, below which the infected never leave.
constexpr double vanishing_pivot = 1e-13;

/// The classes that a new infection can reach or, `backwards`, those that can cause one.
Indices classes_in_play(const Matrix& f, const Matrix& v, bool backwards) {
    const auto at = [&](const Matrix& a, std::size_t i, std::size_t j) {
        return backwards ? a(j, i) : a(i, j);
    };
    Indices found;
    for (std::size_t i = 0; i < f.rows(); ++i) {
        for (std::size_t j = 0; j < f.rows() && !has(found, i); ++j) {
            if (at(f, i, j) > 0) found.push_back(i);
        }
    }
    for (std::size_t k = 0; k < found.size(); ++k) {
        for (std::size_t i = 0; i < f.rows(); ++i) {
            if (at(v, i, found[k]) < 0 && !has(found, i)) found.push_back(i);
        }
    }
    return found;
}

std::optional<NoR0> broken_condition(const Matrix& f, const Matrix& v) {
    for (std::size_t i = 0; i < f.rows(); ++i) {
        for (std::size_t j = 0; j < f.rows(); ++j) {
            if (f(i, j) < 0) return NoR0::NegativeInfections;
            if (i != j && v(i, j) > 0) return NoR0::TooManyInfections;
        }
        if (v(i, i) < 0) return NoR0::TooFewInfections;
    }
    return std::nullopt;
}

/// Turns `f` into V⁻¹ F, which has the eigenvalues of F V⁻¹. An M-matrix needs no pivoting, so no
/// unit matters. The sign is that of the first pivot that is not positive, or else 1.
int divide_by_transfers(Matrix& f, Matrix v) {
    const Matrix whole = v;
    const std::size_t m = v.rows();
    for (std::size_t k = 0; k < m; ++k) {
        if (std::abs(v(k, k)) <= vanishing_pivot * whole(k, k)) return 0;
        if (v(k, k) < 0) return -1;
        for (std::size_t i = 0; i < m; ++i) {
            const double share = i == k ? 0 : v(i, k) / v(k, k);
            for (std::size_t j = 0; j < m && share != 0; ++j) {
                v(i, j) = j == k ? 0 : v(i, j) - share * v(k, j);
                f(i, j) -= share * f(k, j);
            }
        }
    }
    for (std::size_t i = 0; i < m; ++i) {
        for (std::size_t j = 0; j < m; ++j) f(i, j) /= v(i, i);
    }
    return 1;
}

NextGeneration split_flows(const MatrixEstimate& infections, const MatrixEstimate& jacobian) {
    const std::size_t m = infections.value.rows();
    NextGeneration found{Matrix(m, m), Matrix(m, m)};
    const auto cleaned = [](double value, double error) {
        return Estimate{value, estimate_room * error}.vanishes() ? 0 : value;
    };
    for (std::size_t i = 0; i < m; ++i) {
        for (std::size_t j = 0; j < m; ++j) {
            found.f(i, j) = cleaned(infections.value(i, j), infections.error(i, j));
            found.v(i, j) = cleaned(infections.value(i, j) - jacobian.value(i, j),
                                    infections.error(i, j) + jacobian.error(i, j));
        }
    }
    return found;
}

}  // namespace

NextGeneration next_generation(const MatrixEstimate& infections, const MatrixEstimate& jacobian) {
    assert(infections.value.rows() == jacobian.value.rows());
    NextGeneration found = split_flows(infections, jacobian);
    const Indices reached = classes_in_play(found.f, found.v, false);
    // The entries of a group that is empty may be 0/0, and nothing reaches it.
    const bool finite = all_finite(found.v.entries());
    if (!finite && (reached.empty() || !all_finite(found.v.block(reached).entries()))) {
        found.why_not = NoR0::NoJacobian;
        return found;
    }
    found.why_not = finite ? broken_condition(found.f, found.v)
                           : broken_condition(found.f.block(reached), found.v.block(reached));
    if (found.why_not) return found;

    const Matrix f = found.f.block(reached);
    const Matrix v = found.v.block(reached);
    const Indices infectious = classes_in_play(f, v, true);
    Matrix generation = f.block(infectious);
    const int pivot = divide_by_transfers(generation, v.block(infectious));
    const auto multiplies = [](Complex z, double size) {
        return z.real() < -vanishing_pivot * size;
    };
    const auto grows_unaided = [&] {
        const std::vector<Complex> rates = eigenvalues(found.v);
        const double size =
            std::abs(std::ranges::max(rates, {}, [](auto z) { return std::abs(z); }));
        return std::ranges::any_of(rates, [&](Complex z) { return multiplies(z, size); });
    };
    if (pivot < 0 || (finite && infectious.size() < found.v.rows() && grows_unaided())) {
        found.why_not = NoR0::TooFewInfections;
        return found;
    }
    double radius = pivot == 0 ? infinity : 0;
    if (pivot > 0 && !infectious.empty()) {
        for (const Complex z : eigenvalues(generation)) radius = std::max(radius, std::abs(z));
    }
    found.r0 = radius;
    return found;
}

}  // namespace ecophase
