#include "core/analysis/continuation/orbit_walk.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>
#include "core/analysis/continuation/corrector.h"

namespace ecophase {
namespace {

/// Lengths count a quarter for each e-fold of a population, and `units_in_range` for the range.
constexpr double chart_units = 4;
constexpr double longest_orbit_step = 0.15;
constexpr double shortest_orbit_step = 1e-4;

double plain_dot(const Extended& a, const Extended& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

std::size_t growing_multipliers(const PeriodicOrbit& orbit) {
    return static_cast<std::size_t>(std::ranges::count_if(
        orbit.multipliers, [](const Mode& mode) { return std::abs(mode.eigenvalue) > 1; }));
}

class OrbitWalk {
    using End = CycleBranch::End;

public:
    OrbitWalk(const Field& field, const std::string& parameter, Range range, const OrbitAt& seed,
              double horizon, std::size_t& steps, const Cancellation& cancelled)
        : field_(field),
          parameter_(parameter),
          range_(range),
          seed_(seed),
          horizon_(horizon),
          steps_(steps),
          cancelled_(cancelled),
          chart_(field, seed.orbit.state),
          laps_(seed.orbit.laps),
          tallest_(seed.orbit.high) {}

    WalkedOrbits run() {
        Extended u = chart_.coordinates(seed_.orbit.state);
        for (double& part : u) part /= chart_units;
        u.push_back(units_in_range * (seed_.value - range_.low) / range_.width());
        Extended up(u.size());
        up.back() = 1;
        const std::optional<Extended> direction = tangent(u, up);
        if (!direction) return {};
        const Sample start{u, seed_};
        record(seed_, seed_.orbit.verdict);
        result_.branch.beginning = walk(start, advanced(Extended(u.size()), *direction, -1));
        std::ranges::reverse(result_.branch.cycles);
        result_.branch.end =
            result_.branch.beginning == End::Joins ? End::Joins : walk(start, *direction);
        return std::move(result_);
    }

private:
    struct Sample {
        Extended u;
        OrbitAt at;
    };

    [[nodiscard]] double value_of(const Extended& u) const {
        return std::lerp(range_.low, range_.high, u.back() / units_in_range);
    }

    static State in_chart(const Extended& u) {
        State coordinates = state_of(u);
        for (double& part : coordinates) part *= chart_units;
        return coordinates;
    }

    /// Does some work with the return map at the parameter of `u`.
    template <typename Work>
    auto with_map(const Extended& u, const Work& work)
        -> decltype(work(std::declval<ReturnMap&>())) {
        Field field = field_.with(parameter_, value_of(u));
        std::optional<ReturnMap> map = return_map_of(field, horizon_);
        if (!map) return std::nullopt;
        auto result = work(*map);
        steps_ -= std::min(steps_, map->steps() + 1);
        return result;
    }

    std::optional<State> misses(const Extended& u) {
        return with_map(u, [&](ReturnMap& map) {
            return ClosingEquations(map, chart_, laps_, seed_.orbit.state, cancelled_)
                .misses(in_chart(u));
        });
    }

    /// With the direction as its last row.
    std::optional<Matrix> bordered_slopes(const Extended& u, const State& at_u,
                                          const Extended& direction) {
        constexpr double nudge = 3e-7;
        Matrix slopes(at_u.size() + 1, u.size());
        for (std::size_t j = 0; j < u.size(); ++j) {
            // The parameter may have no meaning beyond its range.
            const double move = j + 1 == u.size() && u[j] > units_in_range / 2 ? -nudge : nudge;
            Extended moved = u;
            moved[j] += move;
            const std::optional<State> there = misses(moved);
            if (!there) return std::nullopt;
            for (std::size_t i = 0; i < at_u.size(); ++i)
                slopes(i, j) = ((*there)[i] - at_u[i]) / move;
            slopes(at_u.size(), j) = direction[j];
        }
        return slopes;
    }

    std::optional<Extended> tangent(const Extended& u, const Extended& direction) {
        const std::optional<State> at_u = misses(u);
        const std::optional<Matrix> slopes =
            at_u ? bordered_slopes(u, *at_u, direction) : std::nullopt;
        if (!slopes) return std::nullopt;
        State along(slopes->rows());
        along.back() = 1;
        const Extended found = least_squares(*slopes, along);
        const double length = std::sqrt(plain_dot(found, found));
        return length > 0 ? std::optional(advanced(Extended(u.size()), found, 1 / length))
                          : std::nullopt;
    }

    /// The orbit on the plane through `u` that is square to the direction.
    std::optional<Sample> corrected(Extended u, const Extended& direction,
                                    Matrix* monodromy = nullptr) {
        constexpr int most_rounds = 10;
        constexpr int rounds_with_one_matrix = 4;
        std::optional<Matrix> slopes;
        for (int round = 0; round < most_rounds; ++round) {
            std::optional<State> miss = misses(u);
            if (!miss) break;
            if (largest_part(*miss) <= closed_orbit_miss) {
                const auto orbit = with_map(u, [&](ReturnMap& map) {
                    return assess_orbit(map, chart_.state(in_chart(u)), laps_, cancelled_,
                                        monodromy);
                });
                return orbit ? std::optional(Sample{u, {value_of(u), *orbit}}) : std::nullopt;
            }
            if (round % rounds_with_one_matrix == 0) slopes = bordered_slopes(u, *miss, direction);
            if (!slopes) break;
            miss->push_back(0);
            const Extended step = least_squares(*slopes, *miss);
            if (!(largest_part(step) < longest_orbit_step)) break;
            u = advanced(u, step, -1);
        }
        return std::nullopt;
    }

    std::optional<Sample> stepped(const Extended& u, const Extended& direction, double step) {
        const Extended guess = advanced(u, direction, step);
        const double end = std::clamp(guess.back(), 0.0, units_in_range);
        if (end == guess.back()) {
            std::optional<Sample> next = corrected(guess, direction);
            return next && range_.contains(next->at.value) ? next : std::nullopt;
        }
        Extended across(u.size());
        across.back() = 1;
        std::optional<Sample> next =
            corrected(advanced(u, direction, (end - u.back()) / direction.back()), across);
        if (next) next->at.value = end > 0 ? range_.high : range_.low;
        return next;
    }

    void record(const OrbitAt& at, Verdict verdict) {
        CycleBranch::Cycle cycle{at.value, at.orbit.period, at.orbit.low, at.orbit.high,
                                 {},       verdict,         true,         at.orbit.state};
        for (const Mode& mode : at.orbit.multipliers) cycle.multipliers.push_back(mode.eigenvalue);
        result_.branch.cycles.push_back(std::move(cycle));
    }

    /// How far the orbit is after half its laps, in the chart. Zero once it has merged with its
    /// half.
    std::optional<State> half_way_gap(const Sample& sample) {
        if (laps_ % 2 != 0) return std::nullopt;
        return with_map(sample.u, [&](ReturnMap& map) {
            return ClosingEquations(map, chart_, laps_ / 2, seed_.orbit.state, cancelled_)
                .misses(in_chart(sample.u));
        });
    }

    static bool has_merged(const State& gap, const State& next_gap) {
        constexpr double closed_already = 1e-5;
        return largest_part(next_gap) < closed_already ||
               (largest_part(gap) < chart_units * longest_orbit_step &&
                !(plain_dot(gap, next_gap) > 1e-3 * plain_dot(gap, gap)));
    }

    [[nodiscard]] std::optional<End> end_at(const Sample& sample) {
        constexpr double dying_out = 1e-4;
        constexpr double long_period = 30;
        const PeriodicOrbit& orbit = sample.at.orbit;
        if (sample.at.value == range_.low || sample.at.value == range_.high) return End::Range;
        for (const std::size_t i : chart_.variables()) {
            tallest_[i] = std::max(tallest_[i], orbit.high[i]);
            if (field_.system().non_negative() && orbit.high[i] < dying_out * tallest_[i])
                return End::Extinction;
        }
        if (orbit.period > long_period * seed_.orbit.period) return End::LongPeriod;
        return steps_ == 0 ? std::optional(End::OutOfSteps) : std::nullopt;
    }

    /// Why a walk could go no further.
    [[nodiscard]] static End dead_end(const Sample& last) {
        // An end of the range may be no value at all, as a period of zero is not.
        constexpr double at_the_edge = 0.02 * units_in_range;
        return std::min(last.u.back(), units_in_range - last.u.back()) < at_the_edge ? End::Range
                                                                                     : End::Lost;
    }

    End walk(Sample here, Extended direction) {
        constexpr int most_tries = 600;
        constexpr double least_cosine = 0.95;
        const Extended origin = here.u;
        double step = longest_orbit_step / 8;
        std::optional<State> half = half_way_gap(here);
        for (int tries = 0, taken = 0; tries < most_tries; ++tries) {
            throw_if_cancelled(cancelled_);
            if (step < shortest_orbit_step) return dead_end(here);
            const std::optional<Sample> next = stepped(here.u, direction, step);
            const std::optional<Extended> onward =
                next ? tangent(next->u, direction) : std::nullopt;
            const std::optional<State> next_half = next ? half_way_gap(*next) : std::nullopt;
            // Past the doubling that it was born of, a branch only retraces itself, half a turn on.
            if (half && next_half && has_merged(*half, *next_half)) {
                if (step < 20 * shortest_orbit_step) return End::PeriodDoubling;
            } else if (onward && plain_dot(*onward, direction) > least_cosine) {
                note_crossings(here, *next);
                record(next->at, next->at.orbit.verdict);
                if (const std::optional<End> end = end_at(*next)) return *end;
                const Extended home = difference(origin, next->u);
                if (++taken > 8 && plain_dot(home, home) < step * step / 2 &&
                    plain_dot(home, *onward) >= 0)
                    return End::Joins;
                here = *next;
                half = next_half;
                direction = *onward;
                step = std::min(3 * step, 2 * longest_orbit_step);
            }
            step /= 2;
        }
        return End::OutOfSteps;
    }

    void note_crossings(const Sample& from, const Sample& to) {
        // The multipliers have about seven digits.
        constexpr double located = 1e-8;
        constexpr double clearly_outside = 1e-5;
        const auto outside = [](const Sample& s) {
            return std::ranges::any_of(s.at.orbit.multipliers, [](const Mode& m) {
                return std::abs(m.eigenvalue) > 1 + clearly_outside;
            });
        };
        const std::size_t before = growing_multipliers(from.at.orbit);
        if (before == growing_multipliers(to.at.orbit) || !(outside(from) || outside(to))) return;
        const Extended chord = difference(to.u, from.u);
        Sample low = from;
        Sample high = to;
        while (largest_part(difference(high.u, low.u)) > located) {
            const std::optional<Sample> middle = corrected(interpolated(low.u, high.u, 0.5), chord);
            if (!middle) break;
            (growing_multipliers(middle->at.orbit) == before ? low : high) = *middle;
        }
        add_point(low, high, chord);
        note_crossings(high, to);
    }

    /// Whether the branch lies at higher values on both sides of this sample. Nothing unless it
    /// turns there.
    std::optional<bool> side_of_turn(const Sample& at, const Extended& chord) {
        constexpr double aside = 2e-3;
        const double reach = aside / std::sqrt(plain_dot(chord, chord));
        const std::optional<Sample> ahead = corrected(advanced(at.u, chord, reach), chord);
        const std::optional<Sample> behind = corrected(advanced(at.u, chord, -reach), chord);
        if (!ahead || !behind) return std::nullopt;
        const bool above = ahead->u.back() > at.u.back();
        return above == (behind->u.back() > at.u.back()) ? std::optional(above) : std::nullopt;
    }

    /// The two samples all but touch.
    void add_point(const Sample& low, const Sample& high, const Extended& chord) {
        using Kind = CyclePoint::Kind;
        constexpr double on_the_circle = 1e-2;
        const bool gains = growing_multipliers(high.at.orbit) > growing_multipliers(low.at.orbit);
        const OrbitAt& calm = (gains ? low : high).at;
        const PeriodicOrbit& grown = (gains ? high : low).at.orbit;
        const Mode mode = grown.multipliers.at(growing_multipliers(grown) - 1);
        const Verdict calm_verdict =
            growing_multipliers(calm.orbit) == 0 ? Verdict::Stable : Verdict::Unstable;
        record(low.at, gains ? calm_verdict : Verdict::Unstable);
        record(low.at, gains ? Verdict::Unstable : calm_verdict);
        // At a switch or an event, a multiplier may jump the circle.
        if (std::abs(mode.eigenvalue) > 1 + on_the_circle) return;
        const bool at_one = mode.eigenvalue.imag() == 0 && mode.eigenvalue.real() > 0;
        // A doubled orbit has a multiplier of 1 where it is born, and that point is the doubling.
        constexpr double merged = 2e-2;
        const std::optional<State> half = at_one ? half_way_gap(low) : std::nullopt;
        if (half && largest_part(*half) < merged) return;
        const std::optional<bool> lies_above = at_one ? side_of_turn(low, chord) : std::nullopt;
        const bool rising = chord.back() > 0;
        const Kind kind = mode.eigenvalue.imag() != 0                ? Kind::Torus
                          : mode.eigenvalue.real() < 0               ? Kind::PeriodDoubling
                          : !any_nonzero(grown.high, mode.variables) ? Kind::Transcritical
                          : lies_above                               ? Kind::Fold
                                                                     : Kind::Branching;
        result_.points.push_back({kind, std::midpoint(low.at.value, high.at.value), grown.period,
                                  grown.low, grown.high, mode.variables,
                                  kind == Kind::Fold ? *lies_above : gains == rising,
                                  calm_verdict == Verdict::Stable});
        if (kind == Kind::PeriodDoubling) seek_doubled(low);
    }

    /// It leaves along the eigenvector of −1.
    void seek_doubled(const Sample& at) {
        constexpr std::size_t most_laps = 8;
        constexpr double first_step = 5e-3;
        Extended across(at.u.size());
        across.back() = 1;
        Matrix monodromy;
        if (2 * laps_ > most_laps || !corrected(at.u, across, &monodromy)) return;
        std::optional<State> direction = eigenvector(monodromy, -1);
        if (!direction) return;
        direction->push_back(0);
        laps_ *= 2;
        const std::optional<Sample> first =
            corrected(advanced(at.u, *direction, first_step), *direction);
        laps_ /= 2;
        if (first && range_.contains(first->at.value)) result_.doubled.push_back(first->at);
    }

    const Field& field_;
    const std::string& parameter_;
    Range range_;
    const OrbitAt& seed_;
    double horizon_;
    std::size_t& steps_;
    const Cancellation& cancelled_;
    MarkChart chart_;
    std::size_t laps_;
    State tallest_;
    WalkedOrbits result_;
};

}  // namespace

WalkedOrbits walk_orbits(const Field& field, const std::string& parameter, Range range,
                         const OrbitAt& seed, double horizon, std::size_t& steps,
                         const Cancellation& cancelled) {
    return OrbitWalk(field, parameter, range, seed, horizon, steps, cancelled).run();
}

}  // namespace ecophase
