#include "core/analysis/numerics/newton.h"

#include <algorithm>
#include <cassert>
#include <cfenv>
#include <cmath>
#include <cstdint>
#include <utility>

#include "core/analysis/numerics/linear_algebra.h"
#include "core/model/natural_sizes.h"

namespace ecophase {
namespace {

/// The machine's error bounds are of first order, and a root is itself rounded.
constexpr double rounding_slack = 4;
/// An iterate beyond these, in the model's units and in its own, is running off to infinity or to
/// a smaller face.
constexpr double runaway_size = 1e18;
constexpr double vanishing_size = 1e-24;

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
    // A rate this many times its rounding error is surely not zero.
    constexpr double clear_margin = 1e6;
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
        if (all_vanish({around[i]}) &&
            std::abs(typical[i].value) > clear_margin * typical[i].error) {
            return true;
        }
    }
    return false;
}

class Newton {
public:
    enum class Face : std::uint8_t { Keep, MayShrink };

    Newton(Field& field, Indices unknowns, State guess, Face face)
        : field_(field),
          unknowns_(std::move(unknowns)),
          positive_(field.system().non_negative()),
          may_shrink_(positive_ && face == Face::MayShrink),
          guess_(std::move(guess)),
          x_(guess_),
          scale_(x_.size()) {
        assert(x_.size() == field.size());
    }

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
            const bool falling = b[unknowns_[k]] > 0;
            if (!may_shrink_ || !falling) a(unknowns_[k], k) += b[unknowns_[k]];
        }
        if (!all_finite(b)) return false;
        const State change = equilibrated_solution(a, b);
        const State before = x_;
        for (std::size_t k = 0; k < unknowns_.size(); ++k) {
            if (!move(unknowns_[k], change[k])) return false;
        }
        if (may_shrink_) std::erase_if(unknowns_, [&](std::size_t j) { return x_[j] == 0; });
        return x_ != before;
    }

    /// Changes a variable by a multiple of its scale. False if it has run away.
    bool move(std::size_t j, double change) {
        // A step that leaves this share of a variable was aimed at zero.
        constexpr double remnant = 1e-12;
        // A population that has fallen to this share of the guess is taken to be dying out.
        constexpr double dwindled = 1e-9;
        const double before = x_[j];
        x_[j] +=
            scale_[j] * (positive_ ? std::clamp(change, -0.9, 9.0) : std::clamp(change, -2.0, 2.0));
        if (may_shrink_ ? std::abs(1 + change) < dwindled || x_[j] < dwindled * guess_[j]
                        : !positive_ && std::abs(x_[j]) < remnant * std::abs(before)) {
            x_[j] = 0;
            return true;
        }
        const double size = std::abs(x_[j]);
        if (!(size < runaway_size)) return size < runaway_size * own_size(j);
        return !positive_ || size >= vanishing_size || size >= vanishing_size * own_size(j);
    }

    double own_size(std::size_t j) {
        if (sizes_.empty()) sizes_ = natural_sizes(field_);
        return sizes_[j];
    }

    /// A multiple root at zero is approached for ever; rounding leaves a simple one near zero.
    void snap_to_zero() {
        // As shares of the typical size: where a triple root stalls, and what rounding leaves.
        constexpr double stalled = 1e-6;
        constexpr double rounded = 1e-13;
        for (const double tiny : {stalled, rounded}) {
            State snapped = x_;
            for (const std::size_t j : unknowns_) {
                if (std::abs(x_[j]) < tiny * typical_size(field_, j) &&
                    std::abs(x_[j]) < stalled * own_size(j))
                    snapped[j] = 0;
            }
            if (snapped != x_ && (tiny == rounded || !is_at_rest(field_, x_)) &&
                is_at_rest(field_, snapped)) {
                x_ = snapped;
                return;
            }
        }
    }

    State uncertainty() {
        // Near a multiple root the linear estimate is unbounded, and the true error is not.
        constexpr double largest_share = 1e-4;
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
                worst[j] = std::max(worst[j], std::min(moved, largest_share * std::abs(x_[j])));
            }
            for (std::size_t i = 0; i < noise.size(); i += 2) noise[i] *= -0.6;
        }
        return worst;
    }

    Field& field_;
    Indices unknowns_;
    bool positive_;
    bool may_shrink_;
    State guess_;
    State x_;
    State scale_;
    State sizes_;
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
    // An error bound this near the least double shows that all of a rate's terms have underflowed.
    constexpr double underflowed = 1e-290;
    const auto empty = [](const Estimate& rate) { return rate.error < underflowed; };
    return all_vanish(rates) && !(underflow && std::ranges::any_of(rates, empty));
}

std::optional<Root> find_root(Field& field, const Indices& unknowns, State guess) {
    return Newton(field, unknowns, std::move(guess), Newton::Face::Keep).run();
}

std::optional<Root> find_root_or_edge(Field& field, const Indices& unknowns, State guess) {
    return Newton(field, unknowns, std::move(guess), Newton::Face::MayShrink).run();
}

std::vector<State> flat_directions(Field& field, const Indices& unknowns, const State& x,
                                   const State& scale) {
    // Loose, as a false direction costs little: callers go on to look for a true neighbour.
    constexpr double flatness = 1e-9;
    assert(scale.size() == x.size());
    if (unknowns.empty()) return {};
    Matrix a = sensitivities(field, unknowns, x, scale);
    equilibrate(a, true);
    std::vector<State> directions;
    for (const State& flat : null_space(a, flatness)) {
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
