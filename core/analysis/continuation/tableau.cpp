#include "core/analysis/continuation/tableau.h"

#include <algorithm>
#include <cassert>

namespace ecophase {
namespace {

/// The coefficients of the polynomial that is 1 at one of the places, and 0 at the others.
Tableau::Weights lagrange_polynomial(std::span<const double> places, std::size_t own) {
    Tableau::Weights c{1};
    for (std::size_t k = 0; k < places.size(); ++k) {
        if (k == own) continue;
        for (std::size_t d = c.size(); d-- > 0;)
            c.at(d) = ((d > 0 ? c.at(d - 1) : 0) - places[k] * c.at(d)) / (places[own] - places[k]);
    }
    return c;
}

double integral_up_to(const Tableau::Weights& c, double end) {
    double sum = 0;
    for (std::size_t d = c.size(); d-- > 0;)
        sum = (sum + c.at(d) / static_cast<double>(d + 1)) * end;
    return sum;
}

}  // namespace

Tableau::Tableau(const std::array<double, stages>& points) {
    std::ranges::copy(points, places.begin() + 1);
    for (std::size_t k = 0; k < stages; ++k) {
        const Weights slope = lagrange_polynomial(points, k);
        for (std::size_t j = 0; j < stages; ++j)
            a.at(j).at(k) = integral_up_to(slope, points.at(j));
        b.at(k) = integral_up_to(slope, 1);
    }
    for (std::size_t k = 0; k < nodes; ++k) powers.at(k) = lagrange_polynomial(places, k);
    end = weights_at(1);
}

Tableau::Weights Tableau::weights_at(double share) const {
    Weights weights{};
    for (std::size_t k = 0; k < nodes; ++k) {
        for (std::size_t d = nodes; d-- > 0;) weights[k] = weights[k] * share + powers[k][d];
    }
    return weights;
}

const Tableau& gauss_tableau() {
    static const Tableau tableau(
        {0.06943184420297371, 0.33000947820757187, 0.66999052179242813, 0.93056815579702629});
    return tableau;
}

const Tableau& radau_tableau() {
    static const Tableau tableau(
        {0.08858795951270395, 0.40946686444073471, 0.78765946176084706, 1});
    return tableau;
}

void write_stage_rows(const Tableau& tableau, double h, std::span<const double> jacobians,
                      std::size_t size, std::size_t stride, std::span<double> rows) {
    const std::size_t square = Tableau::stages * size;
    const std::size_t width = rows.size() / square;
    assert(width >= square + size && jacobians.size() >= square * stride);
    for (std::size_t j = 0; j < Tableau::stages; ++j) {
        for (std::size_t r = 0; r < size; ++r) {
            double* row = &rows[(j * size + r) * width];
            for (std::size_t k = 0; k < Tableau::stages; ++k) {
                const double factor = -h * tableau.a[j][k];
                const double* slopes = &jacobians[(k * size + r) * stride];
                for (std::size_t c = 0; c < size; ++c) row[k * size + c] = factor * slopes[c];
            }
            row[j * size + r] += 1;
            std::fill_n(row + square, size, 0);
            row[square + r] = 1;
        }
    }
}

}  // namespace ecophase
