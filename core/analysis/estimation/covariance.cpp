#include "core/analysis/estimation/covariance.h"

#include <algorithm>
#include <cmath>

#include "core/analysis/numerics/linear_algebra.h"

namespace ecophase {
namespace {

/// A combination of unit columns that is shorter than this is flat: with derivatives from the
/// sensitivity equations, and from differences.
constexpr double flat_if_exact = 3e-7;
constexpr double flat_if_differenced = 3e-5;
/// A gradient with a larger share along a flat direction changes along it.
constexpr double moves_along = 1e-3;
/// From here on, one of two unknowns would be five times better known if the other were.
constexpr double hardly_apart = 0.98;
/// That matters only where a standard error is above this share of its value.
constexpr double loosely_known = 0.1;
/// How nearly a trade between two must be one for one, to be named.
constexpr double even_trade = 0.02;

}  // namespace

std::optional<Covariance> Covariance::at(const FitProblem& problem, const State& values,
                                         double loss) {
    const std::optional<Matrix> slopes = problem.jacobian(values, problem.samples(values), true);
    if (!slopes) return std::nullopt;
    Covariance found;
    found.normal_ =
        invert_normal_matrix(*slopes, problem.run->exact() ? flat_if_exact : flat_if_differenced);
    found.values_ = values;
    const std::size_t decided = values.size() - found.normal_.flat.size();
    found.noise_ = noise_level(problem, loss, decided);
    found.freedom_ = slopes->rows() - decided;
    return found;
}

std::optional<double> Covariance::standard_error(const State& gradient) const {
    State scaled(gradient.size());
    for (std::size_t k = 0; k < gradient.size(); ++k) {
        if (gradient[k] == 0) continue;
        if (has_no_effect(k)) return std::nullopt;
        scaled[k] = gradient[k] / normal_.norms[k];
    }
    for (const State& direction : normal_.flat) {
        if (std::abs(inner_product(direction, scaled)) > moves_along * euclidean(scaled))
            return std::nullopt;
    }
    const double error =
        std::sqrt(noise_.variance * inner_product(scaled, matrix_product(normal_.inverse, scaled)));
    return std::isfinite(error) ? std::optional(error) : std::nullopt;
}

std::optional<double> Covariance::standard_error(std::size_t unknown) const {
    State alone(values_.size());
    alone[unknown] = 1;
    return standard_error(alone);
}

double Covariance::correlation(std::size_t a, std::size_t b) const {
    if (!standard_error(a) || !standard_error(b)) return NAN;
    const Matrix& c = normal_.inverse;
    return c(a, b) / std::sqrt(c(a, a) * c(b, b));
}

/// `trade` is the change in b that makes up for a unit change in a, in unit columns.
Confounding::Decided Covariance::decided_of(std::size_t a, std::size_t b, double trade) const {
    using Decided = Confounding::Decided;
    const double plain = trade * normal_.norms[a] / normal_.norms[b];
    const double relative = plain * values_[a] / values_[b];
    const bool in_shares = std::abs(std::abs(relative) - 1) < even_trade;
    const bool in_amounts = std::abs(std::abs(plain) - 1) < even_trade;
    // Where the two are of one size, a point cannot show which it is.
    if (in_shares == in_amounts) return Decided::Combination;
    if (in_shares) return relative < 0 ? Decided::Product : Decided::Ratio;
    return plain < 0 ? Decided::Sum : Decided::Difference;
}

/// An entry of the projection onto the flat directions, which ties those that trade with each
/// other.
double Covariance::tie(std::size_t a, std::size_t b) const {
    double sum = 0;
    for (const State& direction : normal_.flat) sum += direction[a] * direction[b];
    return sum;
}

Indices Covariance::group_of(std::size_t first) const {
    Indices group{first};
    for (std::size_t k = 0; k < group.size(); ++k) {
        for (std::size_t other = 0; other < values_.size(); ++other) {
            if (!has(group, other) && !standard_error(other) &&
                std::abs(tie(group[k], other)) > moves_along * moves_along)
                group.push_back(other);
        }
    }
    std::ranges::sort(group);
    return group;
}

std::vector<Confounding> Covariance::confoundings() const {
    std::vector<Confounding> found;
    for (std::size_t first = 0; first < values_.size(); ++first) {
        if (has_no_effect(first) || standard_error(first)) continue;
        const Indices group = group_of(first);
        if (group[0] != first || group.size() < 2) continue;
        found.push_back(
            {group, group.size() == 2
                        ? decided_of(first, group[1], tie(first, group[1]) / tie(first, first))
                        : Confounding::Decided::Combination});
    }
    const auto is_loose = [&](std::size_t k) {
        return standard_error(k).value_or(0) > loosely_known * std::abs(values_[k]);
    };
    for (std::size_t a = 0; a < values_.size(); ++a) {
        for (std::size_t b = a + 1; b < values_.size(); ++b) {
            if (!(std::abs(correlation(a, b)) > hardly_apart) || !(is_loose(a) || is_loose(b)))
                continue;
            found.push_back({{a, b},
                             decided_of(a, b, normal_.inverse(a, b) / normal_.inverse(a, a)),
                             false,
                             correlation(a, b)});
        }
    }
    return found;
}

}  // namespace ecophase
