#include "core/analysis/continuation/variational.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <stdexcept>

#include "core/integrate/stepper.h"

namespace ecophase {
namespace {

/// The error of a step in the chart's coordinates: a relative one for a population.
constexpr double shot_tolerance = 1e-10;
/// The derivatives may be this many times less exact than the orbit.
constexpr double derivative_slack = 100;
/// A state that is no larger may be the origin, left with rounding, and says nothing of sizes.
constexpr double speck_of_state = 1e-7;
/// A piece that needs more attempts is too stiff for an explicit method.
constexpr int most_shot_attempts = 3000;

/// The variational equations Y' = J Y and y' = J y + ∂f/∂p. The unknowns are the coordinates; then
/// a row for each, with its derivatives by the start and by the parameter; then each ∫ Jᵢᵢ dt.
class Variational final : public RightHandSide {
public:
    Variational(const Family& family, Field& field, const Chart& chart)
        : field_(field),
          chart_(chart),
          n_(field.size()),
          partials_(field.machine(field.system().partial_program())),
          slopes_(field.machine(family.slope_program())),
          x_(n_),
          rates_(n_),
          slope_values_(n_),
          partial_values_(field.system().partials().size()) {}

    void rates(const State& z, double /*t*/, State& out) override {
        for (std::size_t i = 0; i < n_; ++i) x_[i] = chart_.value(i, z[i]);
        field_.rates(x_, 0, rates_);
        load_inputs(partials_, x_);
        partials_.run(partial_values_);
        load_inputs(slopes_, x_);
        slopes_.run(slope_values_);
        for (std::size_t i = 0; i < n_; ++i) {
            out[i] = rates_[i] / chart_.stretch(i, x_[i]);
            const double own = chart_.logarithmic(i) ? -out[i] : 0;
            for (std::size_t c = 0; c <= n_; ++c) out[entry(i, c)] = own * z[entry(i, c)];
            out[entry(i, n_)] += slope_values_[i] / chart_.stretch(i, x_[i]);
            out[integral(i)] = own;
        }
        const auto& partials = field_.system().partials();
        for (std::size_t k = 0; k < partials.size(); ++k) {
            const std::size_t i = partials[k].row;
            const std::size_t j = partials[k].column;
            if (field_.system().is_tally(i)) continue;
            const double slope =
                partial_values_[k] * chart_.stretch(j, x_[j]) / chart_.stretch(i, x_[i]);
            // A 0/0 among absent populations has no derivative, and does not touch the cycle.
            if (!std::isfinite(slope) && x_[j] == 0) continue;
            for (std::size_t c = 0; c <= n_; ++c) out[entry(i, c)] += slope * z[entry(j, c)];
            if (i == j) out[integral(i)] += slope;
        }
    }

    Matrix jacobian(const State& /*z*/, double /*t*/, State& /*by_time*/) override {
        throw std::logic_error("the variational equations are for an explicit method");
    }

    [[nodiscard]] std::size_t entry(std::size_t row, std::size_t column) const {
        return n_ + row * (n_ + 1) + column;
    }
    [[nodiscard]] std::size_t integral(std::size_t i) const { return entry(n_, i); }

private:
    Field& field_;
    const Chart& chart_;
    std::size_t n_;
    Machine partials_;
    Machine slopes_;
    State x_;
    State rates_;
    State slope_values_;
    State partial_values_;
};

/// At most 1 for a good step.
double shot_error(const OrbitPoint& to, const State& error, std::size_t n) {
    double largest = 1;
    for (std::size_t k = n; k + n < to.x.size(); ++k)
        largest = std::max(largest, std::abs(to.x[k]));
    double worst = 0;
    for (std::size_t k = 0; k < error.size(); ++k) {
        if (!std::isfinite(error[k])) return infinity;
        const double allowed = shot_tolerance * (k < n ? 1 : derivative_slack * largest);
        worst = std::max(worst, std::abs(error[k]) / allowed);
    }
    return worst;
}

}  // namespace

Chart::Chart(const System& system, Indices face, const State& around) : face_(std::move(face)) {
    std::erase_if(face_, [&](std::size_t i) { return system.is_tally(i); });
    for (std::size_t i = 0; i < system.size(); ++i) {
        logarithmic_.push_back(system.non_negative() && has(face_, i) ? 1 : 0);
        units_.push_back(typical_size(system, i));
    }
    const auto has_start = [&](std::size_t i) { return system.variable(i).value != 0; };
    double largest = 0;
    for (const double part : around) largest = std::max(largest, std::abs(part));
    if (largest > speck_of_state && std::ranges::none_of(face_, has_start) &&
        !system.non_negative())
        std::ranges::fill(units_, largest);
}

State Chart::coordinates(const State& x) const {
    State result;
    for (std::size_t i = 0; i < x.size(); ++i)
        result.push_back(logarithmic(i) ? std::log(x[i]) : x[i] / units_[i]);
    return result;
}

double Chart::value(std::size_t i, double coordinate) const {
    return logarithmic(i) ? std::exp(coordinate) : coordinate * units_[i];
}

State Chart::state(const State& coordinates) const {
    State x;
    for (std::size_t i = 0; i < coordinates.size(); ++i) x.push_back(value(i, coordinates[i]));
    return x;
}

State Chart::velocity(Field& field, const State& coordinates) const {
    const State x = state(coordinates);
    State result = field.rates(x);
    for (std::size_t i = 0; i < x.size(); ++i) result[i] /= stretch(i, x[i]);
    return result;
}

std::optional<Variation> integrate_variations(const Family& family, Field& field,
                                              const Chart& chart, const State& start,
                                              double duration) {
    assert(start.size() == field.size());
    const std::size_t n = start.size();
    Variational equations(family, field, chart);
    const std::unique_ptr<Stepper> stepper = make_dormand_prince(equations);
    OrbitPoint now{0, start, State(equations.integral(n))};
    now.x.resize(now.rate.size());
    for (std::size_t i = 0; i < n; ++i) now.x[equations.entry(i, i)] = 1;
    equations.rates(now.x, 0, now.rate);
    OrbitPoint next = now;
    State error = now.x;
    State inside = now.x;
    Variation shot{start, start, Matrix(n, n), start, start, start, start, now.rate};
    shot.first_velocity.resize(n);

    double step = duration / 8;
    for (int attempts = 0; now.t < duration; ++attempts) {
        if (attempts > most_shot_attempts) return std::nullopt;
        next.t = std::min(now.t + step, duration);
        stepper->attempt(now, next, error);
        const double ratio = shot_error(next, error, n);
        step = (next.t - now.t) * std::clamp(0.9 * std::pow(ratio, -0.2), 0.2, 5.0);
        if (ratio > 1) continue;
        for (std::size_t i = 0; i < n; ++i) {
            double extreme = next.x[i];
            if (now.rate[i] * next.rate[i] < 0) {
                stepper->interpolate(
                    now, next, std::lerp(now.t, next.t, now.rate[i] / (now.rate[i] - next.rate[i])),
                    inside);
                extreme = inside[i];
            }
            shot.low[i] = std::min({shot.low[i], extreme, next.x[i]});
            shot.high[i] = std::max({shot.high[i], extreme, next.x[i]});
        }
        std::swap(now, next);
    }
    for (std::size_t i = 0; i < n; ++i) {
        shot.end[i] = now.x[i];
        shot.velocity[i] = now.rate[i];
        shot.expansion[i] = now.x[equations.integral(i)];
        shot.by_parameter[i] = now.x[equations.entry(i, n)];
        for (std::size_t j = 0; j < n; ++j) shot.by_start(i, j) = now.x[equations.entry(i, j)];
    }
    return shot;
}

}  // namespace ecophase
