#include "core/analysis/continuation/cycle_mesh.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <iterator>
#include <numeric>

namespace ecophase {
namespace {

/// The error within an interval, as a share of a variable's swing. At its ends it is far smaller.
constexpr double mesh_tolerance = 1e-6;
/// That error is about this many times h⁵ x⁽⁵⁾.
constexpr double collocation_constant = 4e-5;
/// A variable's error is held against at least this share of the widest swing.
constexpr double least_swing_share = 1e-2;
/// Beside a saddle the orbit hardly moves, but its multipliers need this many intervals for each
/// e-fold of its speed.
constexpr double intervals_per_e_fold = 1.0;
constexpr double lingering_speed_share = 5e-3;
/// Speeds below this share of the widest swing are rounding.
constexpr double least_speed_share = 1e-8;

/// What rounding makes of h⁴ x⁽⁴⁾, as a share of x. To refine the mesh for it would only magnify
/// it.
constexpr double rounding_in_fourth = 1e-10;

double polynomial_at(const Tableau::Weights& c, double s) {
    return c[0] + s * (c[1] + s * (c[2] + s * (c[3] + s * c[4])));
}

double slope_at(const Tableau::Weights& c, double s) {
    return c[1] + s * (2 * c[2] + s * (3 * c[3] + s * 4 * c[4]));
}

/// Between two shares at which the slopes differ in sign.
double turning_value(const Tableau::Weights& c, double from, double to) {
    constexpr int halvings = 14;
    const bool rising = slope_at(c, from) > 0;
    for (int k = 0; k < halvings; ++k) {
        const double middle = (from + to) / 2;
        ((slope_at(c, middle) > 0) == rising ? from : to) = middle;
    }
    return polynomial_at(c, (from + to) / 2);
}

}  // namespace

CycleMesh::CycleMesh(State times, std::size_t variables)
    : times_(std::move(times)), variables_(variables) {
    assert(times_.size() > 2 && times_.front() == 0 && times_.back() == 1);
}

CycleMesh CycleMesh::even(std::size_t intervals, std::size_t variables) {
    State times;
    for (std::size_t i = 0; i <= intervals; ++i)
        times.push_back(static_cast<double>(i) / static_cast<double>(intervals));
    return {std::move(times), variables};
}

double CycleMesh::time(std::size_t i, std::size_t node) const {
    return times_[i] + width(i) * gauss_tableau().places.at(node);
}

void CycleMesh::value_in(const Extended& u, std::size_t i, double share,
                         std::span<double> out) const {
    const Tableau::Weights weights = gauss_tableau().weights_at(share);
    const double* first = &u[place(i, 0)];
    for (std::size_t r = 0; r < variables_; ++r) {
        // Differences keep the digits of a curve that hardly moves.
        double change = 0;
        for (std::size_t k = 1; k < Tableau::nodes; ++k)
            change += weights[k] * (first[k * variables_ + r] - first[r]);
        out[r] = first[r] + change;
    }
}

std::size_t CycleMesh::interval_at(double time) const {
    const auto after =
        static_cast<std::size_t>(std::ranges::upper_bound(times_, time) - times_.begin());
    return std::min(after, intervals()) - 1;
}

void CycleMesh::value_at(const Extended& u, double time, std::span<double> out) const {
    time -= std::floor(time);
    const std::size_t i = interval_at(time);
    value_in(u, i, (time - times_[i]) / width(i), out);
}

Tableau::Weights CycleMesh::coefficients(const Extended& u, std::size_t i, std::size_t r) const {
    const Tableau& gauss = gauss_tableau();
    Tableau::Weights c{u[place(i, 0) + r]};
    for (std::size_t k = 1; k < Tableau::nodes; ++k) {
        const double change = u[place(i, k) + r] - c[0];
        for (std::size_t d = 1; d < Tableau::nodes; ++d) c[d] += gauss.powers[k][d] * change;
    }
    return c;
}

std::pair<State, State> CycleMesh::extremes(const Extended& u) const {
    State low(variables_, infinity);
    State high(variables_, -infinity);
    for (std::size_t i = 0; i < intervals(); ++i) {
        for (std::size_t r = 0; r < variables_; ++r) {
            const Tableau::Weights c = coefficients(u, i, r);
            const double inner =
                slope_at(c, 0) * slope_at(c, 1) < 0 ? turning_value(c, 0, 1) : c[0];
            low[r] = std::min({low[r], c[0], inner});
            high[r] = std::max({high[r], c[0], inner});
        }
    }
    return {low, high};
}

State CycleMesh::peaks(const Extended& u, std::size_t r) const {
    State heights;
    for (std::size_t i = 0; i < intervals(); ++i) {
        const Tableau::Weights c = coefficients(u, i, r);
        heights.push_back(c[0]);
        if (slope_at(c, 0) > 0 && slope_at(c, 1) < 0) heights.push_back(turning_value(c, 0, 1));
    }
    // A dip within the mesh's error does not part two peaks.
    const auto [low, high] = std::ranges::minmax(heights);
    const double least_dip = 100 * mesh_tolerance * (high - low);
    std::rotate(heights.begin(), std::ranges::min_element(heights), heights.end());
    heights.push_back(low);
    State found;
    bool rising = true;
    double extreme = low;
    for (const double height : heights) {
        if (rising ? height < extreme - least_dip : height > extreme + least_dip) {
            if (rising) found.push_back(extreme);
            rising = !rising;
        }
        extreme = rising ? std::max(extreme, height) : std::min(extreme, height);
    }
    std::ranges::sort(found, std::greater());
    return found;
}

double CycleMesh::dot(const Extended& a, const Extended& b) const {
    const Tableau& gauss = gauss_tableau();
    double sum = 0;
    for (std::size_t i = 0; i < intervals(); ++i) {
        for (std::size_t j = 0; j < Tableau::stages; ++j) {
            double product = 0;
            for (std::size_t k = place(i, j + 1); k < place(i, j + 2); ++k) product += a[k] * b[k];
            sum += width(i) * gauss.b[j] * product;
        }
    }
    return sum;
}

Extended CycleMesh::swing(const Extended& u) const {
    const Tableau& gauss = gauss_tableau();
    Extended result(u.size());
    for (std::size_t r = 0; r < variables_; ++r) {
        double mean = 0;
        for (std::size_t i = 0; i < intervals(); ++i) {
            for (std::size_t j = 0; j < Tableau::stages; ++j)
                mean += width(i) * gauss.b[j] * u[place(i, j + 1) + r];
        }
        for (std::size_t k = r; k < size(); k += variables_) result[k] = u[k] - mean;
    }
    return result;
}

Extended CycleMesh::half_turn_gap(const Extended& u) const {
    Extended result(u.size());
    for (std::size_t i = 0; i < intervals(); ++i) {
        for (std::size_t node = 0; node < Tableau::nodes; ++node)
            value_at(u, time(i, node) + 0.5, std::span(result).subspan(place(i, node)));
    }
    for (std::size_t k = 0; k < size(); ++k) result[k] = (u[k] - result[k]) / 2;
    return result;
}

/// The fifth derivative is read from the jumps in the fourth (de Boor's estimate).
State CycleMesh::demand(const Extended& u, double largest_unit) const {
    const std::size_t count = intervals();
    const auto [low, high] = extremes(u);
    const State spans = difference(high, low);
    const double widest = std::ranges::max(spans);
    State fourth(count * variables_);
    State speed(count, least_speed_share * widest);
    for (std::size_t i = 0; i < count; ++i) {
        const double square = width(i) * width(i);
        for (std::size_t r = 0; r < variables_; ++r) {
            const Tableau::Weights c = coefficients(u, i, r);
            fourth[i * variables_ + r] = 24 * c[4] / (square * square);
            speed[i] = std::max(speed[i], std::abs(slope_at(c, 0.5)) / width(i));
        }
    }
    State density(count);
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t next = (i + 1) % count;
        double plain = 0;
        double relative = 0;
        for (std::size_t r = 0; r < variables_; ++r) {
            const double narrowest = std::min(width(i), width(next));
            const double rounding = rounding_in_fourth * std::abs(u[place(next, 0) + r]) /
                                    (narrowest * narrowest * narrowest * narrowest);
            const double jump =
                std::abs(fourth[next * variables_ + r] - fourth[i * variables_ + r]);
            const double fifth = 2 * std::max(jump - rounding, 0.0) / (width(i) + width(next));
            plain = std::max(plain, fifth);
            relative = std::max(
                relative,
                fifth / std::min(largest_unit, std::max(spans[r], least_swing_share * widest)));
        }
        const double own = std::max(
            std::pow(collocation_constant / mesh_tolerance * relative, 0.2),
            intervals_per_e_fold * std::sqrt(std::sqrt(plain / std::max(speed[i], speed[next]))));
        density[i] += own / 2;
        density[next] += own / 2;
    }
    // The error at the ends, of order eight, is held against the nearest approach to a saddle. The
    // multiplier of a planar cycle comes from Liouville's formula, and does not need that.
    const auto [slowest, fastest] = std::ranges::minmax(speed);
    const double finer =
        variables_ > 2
            ? std::clamp(std::pow(lingering_speed_share * fastest / slowest, 0.125), 1.0, 2.5)
            : 1;
    for (std::size_t i = 0; i < count; ++i)
        density[i] =
            width(i) * std::fmax(finer * density[i], static_cast<double>(least_mesh_intervals));
    return density;
}

CycleMesh CycleMesh::fitted(const State& demand) const {
    const double total = std::accumulate(demand.begin(), demand.end(), 0.0);
    const double count = std::min(std::ceil(total), static_cast<double>(most_mesh_intervals));
    State times{0};
    double passed = 0;
    for (std::size_t i = 0; i < intervals(); ++i) {
        while (static_cast<double>(times.size()) < count) {
            const double share =
                (total * static_cast<double>(times.size()) / count - passed) / demand[i];
            if (share > 1) break;
            times.push_back(times_[i] + share * width(i));
        }
        passed += demand[i];
    }
    times.push_back(1);
    return {std::move(times), variables_};
}

CycleMesh CycleMesh::fitted_in_halves(const State& demand) const {
    State times;
    for (const double time : times_) times.push_back(time > 0.5 ? 2 * time - 1 : 2 * time);
    std::ranges::sort(times);
    const CycleMesh half(std::move(times), variables_);
    State shared;
    for (std::size_t k = 0; k < half.intervals(); ++k) {
        const std::size_t early = interval_at(half.time(k, 2) / 2);
        const std::size_t late = interval_at(half.time(k, 2) / 2 + 0.5);
        shared.push_back(half.width(k) / 2 *
                         std::max(demand[early] / width(early), demand[late] / width(late)));
    }
    return half.fitted(shared).twice();
}

bool CycleMesh::has_equal_halves() const { return times_[intervals() / 2] == 0.5; }

Extended CycleMesh::moved_to(const CycleMesh& other, const Extended& u) const {
    Extended result(other.size());
    for (std::size_t i = 0; i < other.intervals(); ++i) {
        for (std::size_t node = 0; node < Tableau::nodes; ++node)
            value_at(u, other.time(i, node), std::span(result).subspan(other.place(i, node)));
    }
    std::ranges::copy(std::span(u).subspan(size()), std::back_inserter(result));
    return result;
}

CycleMesh CycleMesh::finer() const {
    State times{0};
    for (std::size_t i = 0; i < intervals(); ++i)
        times.insert(times.end(), {times_[i] + width(i) / 2, times_[i + 1]});
    return {std::move(times), variables_};
}

CycleMesh CycleMesh::twice() const {
    State times = scaled(times_, 0.5);
    for (std::size_t i = 1; i < times_.size(); ++i) times.push_back(0.5 + times_[i] / 2);
    return {std::move(times), variables_};
}

}  // namespace ecophase
