#include "core/analysis/estimation/loss.h"

#include <cmath>

namespace ecophase {
namespace {

/// Within this share of y, two terms of a series give the deviance more exactly than its formula.
constexpr double deviance_series_reach = 1e-5;

}  // namespace

double residual_of(Loss loss, double y, double mu) {
    if (loss == Loss::Squares) return y - mu;
    if (loss == Loss::Log) return std::log(y) - std::log(mu);
    if (y == 0) return -std::sqrt(2 * mu);
    const double excess = (mu - y) / y;
    if (std::abs(excess) < deviance_series_reach) return -std::sqrt(y) * excess * (1 - excess / 3);
    const double log_ratio = std::abs(excess) < 0.5 ? std::log1p(excess) : std::log(mu / y);
    return std::copysign(std::sqrt(2 * y * (excess - log_ratio)), -excess);
}

double residual_slope(Loss loss, double y, double mu) {
    if (loss != Loss::Poisson || y == mu) return -residual_weight(loss, mu);
    return (mu - y) / mu / residual_of(loss, y, mu);
}

double residual_weight(Loss loss, double mu) {
    if (loss == Loss::Squares) return 1;
    if (mu == 0) return 0;
    return 1 / (loss == Loss::Log ? mu : std::sqrt(mu));
}

std::optional<DataPlace> first_unusable(Loss loss, const Measurements& measured) {
    for (std::size_t j = 0; j < measured.series.size() && loss != Loss::Squares; ++j) {
        for (std::size_t row = 0; row < measured.times.size(); ++row) {
            const double y = measured.series[j].values[row];
            if (y < 0 || (y == 0 && loss == Loss::Log)) return DataPlace{j, row};
        }
    }
    return std::nullopt;
}

}  // namespace ecophase
