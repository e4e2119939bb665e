#include "core/analysis/continuation/branch_tracer.h"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "core/analysis/continuation/special_points.h"

namespace ecophase {
namespace {

// Lengths are in the family's units.
constexpr double longest_branch_step = units_in_range / 100;
/// A walk that needs shorter steps has met a face, a kink or a singular point.
constexpr double shortest_branch_step = 1e-8;
/// The step round a corner: well clear of the kink, and too short to pass anything else.
constexpr double corner_step = 1e-6;
/// Two corrected points this close are the same.
constexpr double same_point_length = 1e-6;
/// A step may turn by 8°. More means that it has cut a bend, or has jumped to another branch.
constexpr double least_step_cosine = 0.99;
/// A variable that grows to this many times its size at the seed runs off to infinity.
constexpr double runaway_factor = 1e5;
/// A special point within this share of the range from its end has only one side to be judged by.
constexpr double range_end_share = 1e-8;
constexpr int most_branch_tries = 5000;

/// True if the branch between two of its points passes through a third.
bool spans(const Corrector& corrector, const Extended& from, const Extended& to,
           const Extended& u) {
    const Extended chord = difference(to, from);
    const Extended offset = difference(u, from);
    const double length = corrector.dot(u, chord, chord);
    const double share = corrector.dot(u, offset, chord) / length;
    if (!(share > -0.05 && share < 1.05) || corrector.dot(u, offset, offset) > 1.5 * length)
        return false;
    const std::optional<Extended> there = corrector.correct(interpolated(from, to, share), chord);
    return there && corrector.length(u, difference(*there, u)) < same_point_length;
}

class BranchWalk {
public:
    BranchWalk(const Family& family, const Branch::Point& seed, const Cancellation& cancelled)
        : family_(family),
          cancelled_(cancelled),
          result_{{face_of(family.system(), seed.state), {}}, {}},
          corrector_(family, result_.branch.face),
          seed_(extended(seed)) {}

    TracedBranch run() {
        Extended up(seed_.size());
        up.back() = 1;
        std::optional<Extended> direction = corrector_.tangent(seed_, up);
        if (!direction) return result_;
        const BranchSample start = sample_branch(family_, seed_);
        record(seed_, start.point.verdict);
        if (!walk(start, *direction)) {
            std::ranges::reverse(result_.branch.points);
            for (double& part : *direction) part = -part;
            walk(start, *direction);
        }
        return std::move(result_);
    }

private:
    struct Heading {
        Extended u;
        Extended direction;
    };

    void record(const Extended& u, Verdict verdict) {
        result_.branch.points.push_back({u.back(), state_of(u), verdict});
    }

    [[nodiscard]] bool is_inside(double value) const {
        const Range range = family_.range();
        return std::min(value - range.low, range.high - value) > range_end_share * range.width();
    }

    [[nodiscard]] std::vector<int> sides(const Extended& u) const {
        return family_.kink_sides(state_of(u), u.back());
    }

    /// To end on a kink at the end of the range is not to pass it.
    [[nodiscard]] bool passes_kink(const Extended& from, const Extended& to) const {
        const bool last = !is_inside(to.back());
        return !std::ranges::equal(sides(from), sides(to),
                                   [&](int a, int b) { return a == b || (last && b == 0); });
    }

    /// The longest step that leaves every population positive.
    [[nodiscard]] double room(const Extended& u, const Extended& direction) const {
        double longest = infinity;
        for (const std::size_t j : result_.branch.face) {
            if (family_.system().non_negative() && direction[j] < 0)
                longest = std::min(longest, -0.9 * u[j] / direction[j]);
        }
        return longest;
    }

    /// A step that would leave the range stops at its end.
    [[nodiscard]] std::optional<Extended> stepped(const Extended& u, const Extended& direction,
                                                  double step) const {
        Extended guess = advanced(u, direction, step);
        std::optional<Extended> next = corrector_.correct(guess, direction);
        const Range range = family_.range();
        if (range.contains(next.value_or(guess).back())) return next;
        const double end = std::clamp(next.value_or(guess).back(), range.low, range.high);
        guess = interpolated(u, next.value_or(guess),
                             (end - u.back()) / (next.value_or(guess).back() - u.back()));
        guess.back() = end;
        Extended across(u.size());
        across.back() = 1;
        next = corrector_.correct(guess, across);
        if (next) next->back() = end;
        return next;
    }

    /// Nothing if the step turns sharply or passes a kink.
    [[nodiscard]] std::optional<Heading> smooth_step(const Extended& u, const Extended& direction,
                                                     double step) const {
        const std::optional<Extended> next = stepped(u, direction, step);
        if (!next || passes_kink(u, *next)) return std::nullopt;
        const std::optional<Extended> onward = corrector_.tangent(*next, direction);
        const auto is_ahead = [&](const Extended& a) {
            return corrector_.dot(u, direction, a) >
                   least_step_cosine * corrector_.length(u, direction) * corrector_.length(u, a);
        };
        if (!onward || !is_ahead(*onward) || !is_ahead(difference(*next, u))) return std::nullopt;
        return Heading{*next, *onward};
    }

    [[nodiscard]] bool at_an_end(const Extended& u) const {
        const State unit = family_.units(state_of(seed_));
        return u.back() <= family_.range().low || u.back() >= family_.range().high ||
               std::ranges::any_of(result_.branch.face, [&](std::size_t j) {
                   return std::abs(u[j]) > runaway_factor * unit[j];
               });
    }

    /// Returns true if the branch has closed.
    bool walk(BranchSample here, Extended direction) {
        double step = longest_branch_step / 4;
        for (int tries = 0, taken = 0; !at_an_end(here.u); ++tries) {
            throw_if_cancelled(cancelled_);
            if (tries == most_branch_tries) {
                result_.cut_short = true;
                break;
            }
            step = std::min(step, room(here.u, direction));
            if (step < shortest_branch_step) {
                if (!pass_kink(here, direction)) break;
                step = longest_branch_step / 4;
                continue;
            }
            const std::optional<Heading> next = smooth_step(here.u, direction, step);
            if (!next) {
                step /= 2;
                continue;
            }
            const bool closes = ++taken > 3 && spans(corrector_, here.u, next->u, seed_);
            move(here, closes ? seed_ : next->u);
            if (closes) return true;
            direction = next->direction;
            step = std::min(1.5 * step, longest_branch_step);
        }
        return false;
    }

    void move(BranchSample& here, const Extended& to) {
        BranchSample there = sample_branch(family_, to);
        for (const BranchEvent& event : events_between(corrector_, here, there)) {
            const SpecialPoint& first = event.points.front();
            if (!is_inside(first.value)) continue;
            result_.points.insert(result_.points.end(), event.points.begin(), event.points.end());
            for (const Verdict verdict : {event.before, event.after})
                result_.branch.points.push_back({first.value, first.state, verdict});
        }
        // A zero rate or a kink at the range's end is that of one point only.
        const bool odd_end = at_an_end(there.u) && (there.point.verdict == Verdict::Neutral ||
                                                    sides(there.u) != sides(here.u));
        record(there.u, odd_end ? here.point.verdict : there.point.verdict);
        here = std::move(there);
    }

    /// The branch beyond a kink has the tangent of the rates on that side, in the sense that leads
    /// away from the kink. Nothing if the rates jump, so that no equilibrium is near.
    [[nodiscard]] std::optional<Heading> round_corner(const Extended& u, const Extended& beyond,
                                                      const Extended& direction) const {
        const std::optional<Extended> tangent = corrector_.tangent(beyond, direction);
        if (!tangent) return std::nullopt;
        for (const double length : {corner_step, 30 * corner_step}) {
            for (const double sense : {1.0, -1.0}) {
                const Extended onward = advanced(Extended(u.size()), *tangent, sense);
                const auto next = corrector_.correct(advanced(u, onward, length), onward);
                if (next && sides(*next) == sides(beyond) &&
                    corrector_.length(u, difference(*next, u)) < 2 * length)
                    return Heading{*next, onward};
            }
        }
        return std::nullopt;
    }

    /// Returns false if the branch ends here.
    bool pass_kink(BranchSample& here, Extended& direction) {
        const Extended beyond = advanced(here.u, direction, corner_step);
        if (room(here.u, direction) < corner_step || sides(beyond) == sides(here.u)) return false;
        if (!is_inside(beyond.back())) return false;
        const bool rising = direction.back() > 0;
        const std::optional<Heading> next = round_corner(here.u, beyond, direction);
        if (!next) {
            result_.points.push_back({.kind = Bifurcation::BorderCollision,
                                      .value = here.u.back(),
                                      .state = here.point.state,
                                      .upwards = !rising,
                                      .decisive = here.point.verdict == Verdict::Stable,
                                      .at_kink = true});
            return false;
        }
        BranchSample there = sample_branch(family_, next->u);
        const bool turns = direction.back() * next->direction.back() < 0;
        const std::vector<SpecialPoint> points =
            points_at_kink(here, there, rising, turns ? std::optional(!rising) : std::nullopt);
        result_.points.insert(result_.points.end(), points.begin(), points.end());
        if (!points.empty()) record(here.u, there.point.verdict);
        record(there.u, there.point.verdict);
        here = std::move(there);
        direction = next->direction;
        return true;
    }

    const Family& family_;
    const Cancellation& cancelled_;
    TracedBranch result_;
    Corrector corrector_;
    Extended seed_;
};

}  // namespace

TracedBranch trace_branch(const Family& family, const Branch::Point& seed,
                          const Cancellation& cancelled) {
    assert(seed.state.size() == family.system().size());
    return BranchWalk(family, seed, cancelled).run();
}

bool passes_through(const Family& family, const Branch& branch, const Branch::Point& point) {
    if (face_of(family.system(), point.state) != branch.face) return false;
    const Corrector corrector(family, branch.face);
    // Between two of its points, a branch may bulge this far round a fold.
    const double slack = 0.002 * family.range().width();
    return std::ranges::adjacent_find(
               branch.points, [&](const Branch::Point& a, const Branch::Point& b) {
                   if (point.value < std::min(a.value, b.value) - slack ||
                       point.value > std::max(a.value, b.value) + slack)
                       return false;
                   return family.distance(a, point) < same_point_length / 10 ||
                          spans(corrector, extended(a), extended(b), extended(point));
               }) != branch.points.end();
}

}  // namespace ecophase
