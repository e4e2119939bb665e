#include "core/analysis/numerics/newton.h"

#include <algorithm>
#include <cfenv>
#include <cmath>

#include "core/analysis/numerics/linear_algebra.h"

namespace ecophase {
namespace {

constexpr double rounding_slack = 4;

bool all_vanish(const std::vector<Estimate>& rates) {
    return std::ranges::all_of(rates, [](const Estimate& rate) {
        return Estimate{rate.value, rounding_slack * rate.error}.vanishes();
    });
}

/// The Jacobian's columns for the unknowns, times their scale, with rounding noise set to zero.
Matrix sensitivities(Field& field, const Indices& unknowns, const State& x, const State& scale) {
    const MatrixEstimate jacobian = field.jacobian_estimate(x);
    Matrix a(x.size(), unknowns.size());
    for (std::size_t i = 0; i < x.size(); ++i) {
        for (std::size_t k = 0; k < unknowns.size(); ++k) {
            const double entry = jacobian.value(i, unknowns[k]);
            const double noise = 8 * rounding_slack * jacobian.error(i, unknowns[k]);
            if (std::isfinite(entry) && std::abs(entry) > noise)
                a(i, k) = entry * scale[unknowns[k]];
        }
    }
    return a;
}

/// Divides each row, or each column, by its largest entry, and returns the divisors.
State equilibrate(Matrix& a, bool rows) {
    State divisors(rows ? a.rows() : a.columns());
    const std::size_t length = rows ? a.columns() : a.rows();
    for (std::size_t i = 0; i < divisors.size(); ++i) {
        const auto entry = [&](std::size_t j) -> double& { return rows ? a(i, j) : a(j, i); };
        for (std::size_t j = 0; j < length; ++j) {
            divisors[i] = std::max(divisors[i], std::abs(entry(j)));
        }
        if (divisors[i] == 0) divisors[i] = 1;
        for (std::size_t j = 0; j < length; ++j) entry(j) /= divisors[i];
    }
    return divisors;
}

State equilibrated_solution(Matrix a, State b) {
    const State row_sizes = equilibrate(a, true);
    const State column_sizes = equilibrate(a, false);
    for (std::size_t i = 0; i < b.size(); ++i) b[i] /= row_sizes[i];
    State solution = least_squares(a, b);
    for (std::size_t k = 0; k < solution.size(); ++k) solution[k] /= column_sizes[k];
    return solution;
}

/// A smooth rate that vanishes all around a point vanishes on its whole face. If it does not, it
/// has only rounded to zero there, as 1 + tanh(x) does below -19.
bool saturates(Field& field, const State& x) {
    if (!field.system().kink_program().outputs.empty()) return false;
    const auto rates_at = [&](const auto& coordinate) {
        State point = x;
        for (std::size_t j = 0; j < x.size(); ++j) {
            if (x[j] != 0) point[j] = coordinate(j, 1 + std::sin(static_cast<double>(j + 1)) / 3);
        }
        return field.rate_estimates(point);
    };
    const auto around = rates_at([&](std::size_t j, double u) { return x[j] * (1 + u / 10); });
    const auto typical =
        rates_at([&](std::size_t j, double u) { return u * typical_size(field, j) / 4; });
    for (std::size_t i = 0; i < x.size(); ++i) {
        if (all_vanish({around[i]}) && std::abs(typical[i].value) > 1e6 * typical[i].error) {
            return true;
        }
    }
    return false;
}

class Newton {
public:
    Newton(Field& field, const Indices& unknowns, State guess)
        : field_(field),
          unknowns_(unknowns),
          positive_(field.system().non_negative()),
          x_(std::move(guess)),
          scale_(x_.size()) {}

    std::optional<Root> run() {
        constexpr int most_rounds = 70;
        for (int round = 0; round < most_rounds; ++round) {
            const std::vector<Estimate> rates = field_.rate_estimates(x_);
            if (all_vanish(rates)) break;
            if (unknowns_.empty() || !step(rates)) return std::nullopt;
        }
        if (!positive_) snap_to_zero();
        if (!is_at_rest(field_, x_) || saturates(field_, x_)) return std::nullopt;
        return Root{x_, uncertainty()};
    }

private:
    Matrix linearised() {
        for (const std::size_t j : unknowns_) {
            scale_[j] = positive_ ? x_[j] : std::max(std::abs(x_[j]), typical_size(field_, j));
        }
        return sensitivities(field_, unknowns_, x_, scale_);
    }

    bool step(const std::vector<Estimate>& rates) {
        Matrix a = linearised();
        State b(rates.size());
        for (std::size_t i = 0; i < b.size(); ++i) b[i] = rates[i].vanishes() ? 0 : -rates[i].value;
        // Solving f/x = 0 in place of f = 0 takes away the pull of the root at x = 0.
        for (std::size_t k = 0; positive_ && k < unknowns_.size(); ++k) {
            a(unknowns_[k], k) += b[unknowns_[k]];
        }
        if (!all_finite(b)) return false;
        const State change = equilibrated_solution(a, b);
        bool moved = false;
        for (std::size_t k = 0; k < unknowns_.size(); ++k) {
            const std::size_t j = unknowns_[k];
            const double before = x_[j];
            x_[j] += scale_[j] * (positive_ ? std::clamp(change[k], -0.9, 9.0)
                                            : std::clamp(change[k], -2.0, 2.0));
            if (!positive_ && std::abs(x_[j]) < 1e-12 * std::abs(before)) x_[j] = 0;
            if (!(std::abs(x_[j]) < 1e18) || (positive_ && x_[j] < 1e-24)) return false;
            moved = moved || x_[j] != before;
        }
        return moved;
    }

    /// A multiple root at zero is approached for ever; rounding leaves a simple one near zero.
    void snap_to_zero() {
        for (const double tiny : {1e-6, 1e-13}) {
            State snapped = x_;
            for (const std::size_t j : unknowns_) {
                if (std::abs(x_[j]) < tiny * typical_size(field_, j)) snapped[j] = 0;
            }
            if (snapped != x_ && (tiny < 1e-9 || !is_at_rest(field_, x_)) &&
                is_at_rest(field_, snapped)) {
                x_ = snapped;
                return;
            }
        }
    }

    State uncertainty() {
        if (unknowns_.empty()) return {};
        State noise;
        for (const Estimate& rate : field_.rate_estimates(x_)) {
            noise.push_back(rounding_slack * rate.error);
        }
        const Matrix a = linearised();
        State worst(x_.size());
        // The errors of the rates may cancel, so a second pattern of signs is tried.
        for (int trial = 0; trial < 2; ++trial) {
            const State change = equilibrated_solution(a, noise);
            for (std::size_t k = 0; k < unknowns_.size(); ++k) {
                const std::size_t j = unknowns_[k];
                const double moved = 2 * std::abs(change[k]) * scale_[j];
                worst[j] = std::max(worst[j], std::min(moved, 1e-4 * std::abs(x_[j])));
            }
            for (std::size_t i = 0; i < noise.size(); i += 2) noise[i] *= -0.6;
        }
        return worst;
    }

    Field& field_;
    const Indices& unknowns_;
    bool positive_;
    State x_;
    State scale_;
};

}  // namespace

Root root_within(const State& x, double relative_error) {
    Root root{x, x};
    for (double& error : root.uncertainty) error = relative_error * std::abs(error);
    return root;
}

bool is_at_rest(Field& field, const State& x) {
    // exp(-x) reaches zero only by underflow. At a 0/0 it is the limit's own probes that underflow.
    std::feclearexcept(FE_UNDERFLOW | FE_INVALID);
    const std::vector<Estimate> rates = field.rate_estimates(x);
    const bool underflow = std::fetestexcept(FE_UNDERFLOW | FE_INVALID) == FE_UNDERFLOW;
    const auto empty = [](const Estimate& rate) { return rate.error < 1e-290; };
    return all_vanish(rates) && !(underflow && std::ranges::any_of(rates, empty));
}

std::optional<Root> find_root(Field& field, const Indices& unknowns, State guess) {
    return Newton(field, unknowns, std::move(guess)).run();
}

std::vector<State> flat_directions(Field& field, const Indices& unknowns, const State& x,
                                   const State& scale) {
    if (unknowns.empty()) return {};
    Matrix a = sensitivities(field, unknowns, x, scale);
    equilibrate(a, true);
    std::vector<State> directions;
    for (const State& flat : null_space(a, 1e-9)) {
        State& direction = directions.emplace_back(x.size());
        for (std::size_t k = 0; k < unknowns.size(); ++k) direction[unknowns[k]] = flat[k];
    }
    return directions;
}

Indices face_of(const System& system, const State& x) {
    Indices face;
    for (std::size_t i = 0; i < x.size(); ++i) {
        if (x[i] != 0 || !system.non_negative()) face.push_back(i);
    }
    return face;
}

}  // namespace ecophase
