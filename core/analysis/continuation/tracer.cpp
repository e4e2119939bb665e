#include "core/analysis/continuation/tracer.h"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace ecophase {

Extended difference(Extended to, const Extended& from) { return advanced(std::move(to), from, -1); }

Extended advanced(Extended u, const Extended& direction, double by) {
    assert(u.size() == direction.size());
    for (std::size_t i = 0; i < u.size(); ++i) u[i] += by * direction[i];
    return u;
}

Extended scaled(Extended u, double factor) {
    for (double& part : u) part *= factor;
    return u;
}

Extended interpolated(const Extended& from, const Extended& to, double share) {
    Extended u(from.size());
    for (std::size_t i = 0; i < u.size(); ++i) u[i] = std::lerp(from[i], to[i], share);
    return u;
}

Extended axis_direction(std::size_t size, std::size_t unknown) {
    Extended direction(size);
    direction.at(unknown) = 1;
    return direction;
}

void CurveEquations::apply(Extended& u, const Extended& change) const {
    u = advanced(std::move(u), change, 1);
}

double CurveEquations::length(const Extended& u, const Extended& a) const {
    return std::sqrt(dot(u, a, a));
}

std::optional<Extended> CurveEquations::correct(Extended guess, const Extended& direction,
                                                int* rounds) const {
    assert(direction.size() == guess.size());
    const Convergence rule = convergence();
    for (int round = 1; round <= rule.most_rounds; ++round) {
        if (rounds != nullptr) *rounds = round;
        const std::optional<Extended> change = newton_step(guess, direction);
        if (!change) break;
        if (change->empty()) return guess;
        apply(guess, *change);
        const double moved = length(guess, *change);
        if (!(moved <= rule.wild)) break;
        if (moved < rule.settled) return guess;
    }
    return std::nullopt;
}

std::optional<Extended> CurveEquations::correct_at(Extended guess, std::size_t unknown,
                                                   double value) const {
    const Extended across = axis_direction(guess.size(), unknown);
    guess[unknown] = value;
    std::optional<Extended> found = correct(std::move(guess), across);
    if (found) (*found)[unknown] = value;
    return found;
}

std::optional<Extended> CurveEquations::tangent(const Extended& u,
                                                const Extended& direction) const {
    const std::optional<Extended> found = null_vector(u, direction);
    const double size = found ? length(u, *found) : 0;
    if (!found || !(size > 0) || !std::isfinite(size)) return std::nullopt;
    return scaled(*found, 1 / size);
}

std::optional<Extended> locate_zero(const CurveEquations& equations, Extended from, Extended to,
                                    const CurveTest& test) {
    constexpr int most_rounds = 60;
    constexpr double located = 1e-8;
    double at_from = test(from).value_or(NAN);
    double at_to = test(to).value_or(NAN);
    if (!(at_from * at_to <= 0)) return std::nullopt;
    const Extended chord = difference(to, from);
    std::optional<Extended> best;
    for (int round = 0; round < most_rounds; ++round) {
        const double share = at_from / (at_from - at_to);
        std::optional<Extended> middle =
            equations.correct(interpolated(from, to, std::isfinite(share) ? share : 0.5), chord);
        const std::optional<double> there = middle ? test(*middle) : std::nullopt;
        if (!middle || !there) break;
        const double moved = equations.length(to, difference(*middle, to));
        best = middle;
        if (*there == 0 || (round > 0 && moved < located)) break;
        if (*there * at_to < 0) {
            from = std::move(to);
            at_from = at_to;
        } else {
            at_from /= 2;
        }
        to = std::move(*middle);
        at_to = *there;
    }
    return best;
}

bool Tracer::on_a_bound(const Extended& u) const {
    std::size_t k = u.size() - bounds_.size();
    return std::ranges::any_of(bounds_, [&](Range range) {
        const double value = u[k++];
        return value <= range.low || value >= range.high;
    });
}

bool Tracer::leaves_at_once(const Heading& here) const {
    std::size_t k = here.u.size() - bounds_.size();
    return std::ranges::any_of(bounds_, [&](Range range) {
        const double value = here.u[k];
        const double slope = here.direction[k++];
        return (value <= range.low && slope < 0) || (value >= range.high && slope > 0);
    });
}

std::optional<Extended> Tracer::stepped(const Heading& here, double step, int& rounds) const {
    const Extended guess = advanced(here.u, here.direction, step);
    std::optional<Extended> next = equations_.correct(guess, here.direction, &rounds);
    const Extended& reached = next ? *next : guess;
    double share = 1;
    std::optional<std::pair<std::size_t, double>> stop;
    for (std::size_t b = 0; b < bounds_.size(); ++b) {
        const std::size_t k = guess.size() - bounds_.size() + b;
        const double end = std::clamp(reached[k], bounds_[b].low, bounds_[b].high);
        const double own = (end - here.u[k]) / (reached[k] - here.u[k]);
        if (end == reached[k] || own > share) continue;
        share = own;
        stop = {k, end};
    }
    if (!stop) return next;
    return equations_.correct_at(interpolated(here.u, reached, share), stop->first, stop->second);
}

std::optional<Tracer::Heading> Tracer::smooth_step(const Heading& here, double step,
                                                   int& rounds) const {
    std::optional<Extended> next = stepped(here, step, rounds);
    if (!next) return std::nullopt;
    const double least =
        (step < pace_.sharp ? 0 : pace_.least_cosine) * equations_.length(here.u, here.direction);
    const auto is_ahead = [&](const Extended& a) {
        return equations_.dot(here.u, here.direction, a) > least * equations_.length(here.u, a);
    };
    if (!is_ahead(difference(*next, here.u))) return std::nullopt;
    std::optional<Extended> onward = equations_.tangent(*next, here.direction);
    if (!onward || !is_ahead(*onward)) return std::nullopt;
    return Heading{std::move(*next), std::move(*onward)};
}

Tracer::Stop Tracer::follow(Heading here) {
    if (leaves_at_once(here)) return Stop::Bound;
    double step = pace_.first;
    for (int tries = 0; tries < pace_.most_tries; ++tries) {
        throw_if_cancelled(cancelled_);
        step = std::min(step, room(here));
        if (!(step >= pace_.shortest)) {
            if (!get_past(here)) return Stop::Stuck;
            step = pace_.first;
            continue;
        }
        int rounds = 0;
        std::optional<Heading> next = smooth_step(here, step, rounds);
        if (!next || !admits(here, *next, step)) {
            step /= 2;
            continue;
        }
        const bool last = on_a_bound(next->u);
        if (!arrive(here, *next)) return Stop::Ended;
        if (last) return Stop::Bound;
        here = std::move(*next);
        if (rounds <= pace_.easy_rounds) step = std::min(1.5 * step, pace_.longest);
    }
    return Stop::OutOfSteps;
}

}  // namespace ecophase
