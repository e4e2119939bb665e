#pragma once

#include <optional>

#include "core/analysis/estimation/measurements.h"

/// Each loss is a sum of squared residuals, so that one method serves them all.
namespace ecophase {

/// Positive if the measurement y lies above the model's μ: y − μ, ln(y/μ), or the signed root of
/// the Poisson deviance. Not finite where μ makes y impossible.
double residual_of(Loss loss, double y, double mu);

/// Its derivative by μ.
double residual_slope(Loss loss, double y, double mu);

/// The size of that derivative where y = μ: the root of Fisher's information, per unit of variance.
double residual_weight(Loss loss, double mu);

/// One measurement.
struct DataPlace {
    std::size_t series = 0;
    std::size_t row = 0;
};

/// The first that the loss cannot take: a negative one or, for logarithms, a zero.
std::optional<DataPlace> first_unusable(Loss loss, const Measurements& measured);

}  // namespace ecophase
