#include "core/analysis/continuation/variational.h"

#include <algorithm>
#include <cmath>

#include "core/integrate/stepper.h"

namespace ecophase {
namespace {

/// The unknowns are the coordinates, and then a row for each: its derivatives by the start and by
/// the parameter.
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
        }
        const auto& partials = field_.system().partials();
        for (std::size_t k = 0; k < partials.size(); ++k) {
            const std::size_t i = partials[k].row;
            const std::size_t j = partials[k].column;
            const double slope =
                partial_values_[k] * chart_.stretch(j, x_[j]) / chart_.stretch(i, x_[i]);
            // A 0/0 among absent populations has no derivative, and does not touch the cycle.
            if (!std::isfinite(slope) && x_[j] == 0) continue;
            for (std::size_t c = 0; c <= n_; ++c) out[entry(i, c)] += slope * z[entry(j, c)];
        }
    }

    Matrix jacobian(const State& /*z*/, double /*t*/, State& /*by_time*/) override {
        throw std::logic_error("the variational equations are for an explicit method");
    }

    [[nodiscard]] std::size_t entry(std::size_t row, std::size_t column) const {
        return n_ + row * (n_ + 1) + column;
    }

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

/// At most 1 for a good step. The derivatives may be a hundred times less exact than the orbit.
double shot_error(const OrbitPoint& to, const State& error, std::size_t n) {
    constexpr double tolerance = 1e-10;
    double largest = 1;
    for (std::size_t k = n; k < to.x.size(); ++k) largest = std::max(largest, std::abs(to.x[k]));
    double worst = 0;
    for (std::size_t k = 0; k < error.size(); ++k) {
        if (!std::isfinite(error[k])) return infinity;
        worst =
            std::max(worst, std::abs(error[k]) / (k < n ? tolerance : 100 * tolerance * largest));
    }
    return worst;
}

}  // namespace

Chart::Chart(const System& system, Indices face) : face_(std::move(face)) {
    for (std::size_t i = 0; i < system.size(); ++i) {
        logarithmic_.push_back(system.non_negative() && has(face_, i) ? 1 : 0);
        units_.push_back(typical_size(system, i));
    }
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
    const std::size_t n = start.size();
    Variational equations(family, field, chart);
    const std::unique_ptr<Stepper> stepper = make_dormand_prince(equations);
    OrbitPoint now{0, start, State(equations.entry(n, 0))};
    now.x.resize(now.rate.size());
    for (std::size_t i = 0; i < n; ++i) now.x[equations.entry(i, i)] = 1;
    equations.rates(now.x, 0, now.rate);
    OrbitPoint next = now;
    State error = now.x;
    State inside = now.x;
    Variation shot{start, start, Matrix(n, n), start, start, start};

    double step = duration / 8;
    for (int attempts = 0; now.t < duration; ++attempts) {
        if (attempts > 3000) return std::nullopt;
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
        shot.by_parameter[i] = now.x[equations.entry(i, n)];
        for (std::size_t j = 0; j < n; ++j) shot.by_start(i, j) = now.x[equations.entry(i, j)];
    }
    return shot;
}

}  // namespace ecophase
