#include "core/analysis/continuation/chart_flow.h"

#include <algorithm>
#include <cmath>

namespace ecophase {

void ChartFlow::move_to(std::span<const double> point) {
    const Indices& face = chart_.face();
    for (std::size_t r = 0; r < face.size(); ++r) x_[face[r]] = chart_.value(face[r], point[r]);
    const State& values = derivatives_.evaluate(x_);
    velocity_.resize(size_);
    std::ranges::fill(slopes_, 0);
    for (std::size_t i = 0; i < size_; ++i) {
        stretch_[i] = chart_.stretch(i, x_[i]);
        velocity_[i] = values[i] / stretch_[i];
        if (chart_.logarithmic(i)) slopes_[i * stride() + i] = -velocity_[i];
    }
    const double* value = values.data() + size_;
    for (const auto [row, column] : derivatives_.entries()) {
        const double slope = *value++ * stretch_[column] / stretch_[row];
        // A 0/0 among absent populations has no derivative, and does not touch the cycle.
        if (std::isfinite(slope) || column >= size_ || x_[column] != 0)
            slopes_[row * stride() + column] += slope;
    }
}

}  // namespace ecophase
