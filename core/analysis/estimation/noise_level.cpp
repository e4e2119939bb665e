#include "core/analysis/estimation/noise_level.h"

#include <algorithm>
#include <cmath>

#include "core/analysis/numerics/statistics.h"

namespace ecophase {

double solver_variance(const FitProblem& problem) {
    // The errors of its steps add up along a long orbit.
    constexpr double growth_of_errors = 300;
    double squares = 0;
    for (const MeasuredSeries& series : problem.measured->series) {
        for (const double y : series.values)
            squares += std::isnan(y) ? 0 : std::pow(y * residual_weight(problem.loss, y), 2);
    }
    const auto count = static_cast<double>(std::max<std::size_t>(problem.measured->count(), 1));
    return std::max(std::pow(growth_of_errors * problem.accuracy.tolerance, 2) * squares / count,
                    smallest_value);
}

NoiseLevel noise_level(const FitProblem& problem, double least_loss, std::size_t decided) {
    const std::size_t freedom = std::max(problem.measured->count(), decided + 1) - decided;
    if (problem.loss == Loss::Poisson) return {1, critical_value({}), false};
    const double least = solver_variance(problem);
    const double variance = least_loss / static_cast<double>(freedom);
    return {std::max(variance, least), critical_value(freedom), variance < least};
}

}  // namespace ecophase
