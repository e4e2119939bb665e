#include "core/analysis/estimation/misfit.h"

#include <algorithm>
#include <cmath>

namespace ecophase {
namespace {

/// A correlation between neighbours is told of from this size on, and from this many of its
/// standard errors, 1/√n.
constexpr double streaky_correlation = 0.3;
constexpr double streaky_errors = 2;

double loss_of_constant(Loss loss, const std::vector<double>& values) {
    double sum = 0;
    double count = 0;
    for (const double y : values) {
        if (std::isnan(y)) continue;
        sum += loss == Loss::Log ? std::log(y) : y;
        ++count;
    }
    const double level = loss == Loss::Log ? std::exp(sum / count) : sum / count;
    double total = 0;
    for (const double y : values)
        total += std::isnan(y) ? 0 : std::pow(residual_of(loss, y, level), 2);
    return total;
}

void add_autocorrelation(Misfit::Series& series, const std::vector<double>& times) {
    std::vector<double> means;
    double sum = 0;
    double count = 0;
    for (std::size_t row = 0; row < times.size(); ++row) {
        if (!std::isnan(series.residuals[row])) {
            sum += series.residuals[row];
            ++count;
        }
        if (count == 0 || (row + 1 < times.size() && times[row + 1] == times[row])) continue;
        means.push_back(sum / count);
        sum = count = 0;
    }
    double products = 0;
    double squares = 0;
    for (std::size_t k = 0; k < means.size(); ++k) {
        squares += means[k] * means[k];
        if (k > 0) products += means[k] * means[k - 1];
    }
    series.autocorrelation = squares > 0 ? products / squares : 0;
    series.streaky = series.autocorrelation >
                     std::max(streaky_correlation,
                              streaky_errors / std::sqrt(static_cast<double>(means.size())));
}

}  // namespace

Misfit misfit_of(std::shared_ptr<const Measurements> measured, Loss loss, const Samples& samples) {
    const Measurements& data = *measured;
    Misfit misfit{std::move(measured), loss, {}, {}, samples.end, first_unusable(loss, data)};
    double total = 0;
    for (std::size_t j = 0; j < data.series.size(); ++j) {
        Misfit::Series& series = misfit.series.emplace_back();
        double own = 0;
        for (std::size_t row = 0; row < data.times.size(); ++row) {
            const double y = data.series[j].values[row];
            const double mu = series.predicted.emplace_back(samples.values(row, j));
            const double residual = residual_of(loss, y, mu);
            series.residuals.push_back(std::isfinite(residual) ? residual : NAN);
            if (std::isnan(y)) continue;
            own += residual * residual;
            if (!std::isfinite(own) && !misfit.impossible) misfit.impossible = {j, row};
        }
        const double spread = loss_of_constant(loss, data.series[j].values);
        series.explained = spread > 0 ? 1 - own / spread : NAN;
        add_autocorrelation(series, data.times);
        total += own;
    }
    if (samples.whole() && !misfit.unusable && std::isfinite(total)) misfit.total = total;
    return misfit;
}

}  // namespace ecophase
