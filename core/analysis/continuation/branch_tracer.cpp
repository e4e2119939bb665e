#include "core/analysis/continuation/branch_tracer.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "core/analysis/continuation/corrector.h"

namespace ecophase {
namespace {

Extended difference(Extended to, const Extended& from) {
    for (std::size_t i = 0; i < to.size(); ++i) to[i] -= from[i];
    return to;
}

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
    if (!there) return false;
    const Extended miss = difference(*there, u);
    return corrector.dot(u, miss, miss) < 1e-12;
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
        const Sample start = sampled(seed_);
        record(start, start.point.verdict);
        if (!walk(start, *direction)) {
            std::ranges::reverse(result_.branch.points);
            for (double& part : *direction) part = -part;
            walk(start, *direction);
        }
        return std::move(result_);
    }

private:
    struct Sample {
        Extended u;
        Equilibrium point;
        /// For each variable, the growing eigenvalues of its block.
        std::vector<int> growing;
    };

    [[nodiscard]] Sample sampled(const Extended& u) const {
        Field field = family_.at(u.back());
        Sample sample{u, assess(field, root_within(state_of(u), 4e-15)),
                      std::vector<int>(field.size())};
        for (const Mode& mode : sample.point.modes) {
            for (const std::size_t i : mode.variables)
                sample.growing[i] += mode.eigenvalue.real() > 0 ? 1 : 0;
        }
        return sample;
    }

    void record(const Sample& sample, Verdict verdict) {
        result_.branch.points.push_back({sample.u.back(), sample.point.state, verdict});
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
        Extended guess = u;
        for (std::size_t i = 0; i < u.size(); ++i) guess[i] += step * direction[i];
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

    [[nodiscard]] bool at_an_end(const Extended& u) const {
        const State unit = family_.units(state_of(seed_));
        return u.back() <= family_.range().low || u.back() >= family_.range().high ||
               std::ranges::any_of(result_.branch.face,
                                   [&](std::size_t j) { return std::abs(u[j]) > 1e5 * unit[j]; });
    }

    /// Returns true if the branch has closed.
    bool walk(Sample here, Extended direction) {
        constexpr double longest_step = 0.06;
        double step = longest_step / 4;
        for (int tries = 0, taken = 0; tries < 5000 && !at_an_end(here.u); ++tries) {
            throw_if_cancelled(cancelled_);
            step = std::min(step, room(here.u, direction));
            if (step < 1e-8) break;
            const std::optional<Extended> next = stepped(here.u, direction, step);
            const std::optional<Extended> onward =
                next ? corrector_.tangent(*next, direction) : std::nullopt;
            if (!next || !onward || !is_smooth(here.u, direction, *next, *onward)) {
                step /= 2;
                continue;
            }
            const bool closes = ++taken > 3 && spans(corrector_, here.u, *next, seed_);
            Sample there = sampled(closes ? seed_ : *next);
            find_special_points(here, there, 0);
            // A rate that is zero at the range's end makes only that one point neutral.
            const bool odd_end = there.point.verdict == Verdict::Neutral && at_an_end(there.u);
            record(there, odd_end ? here.point.verdict : there.point.verdict);
            if (closes) return true;
            here = std::move(there);
            direction = *onward;
            step = std::min(1.5 * step, longest_step);
        }
        return false;
    }

    /// A sharp turn means that the step has cut a bend, or has jumped to another branch.
    [[nodiscard]] bool is_smooth(const Extended& from, const Extended& direction,
                                 const Extended& to, const Extended& onward) const {
        const auto cosine = [&](const Extended& a, const Extended& b) {
            return corrector_.dot(from, a, b) /
                   std::sqrt(corrector_.dot(from, a, a) * corrector_.dot(from, b, b));
        };
        return cosine(direction, onward) > 0.99 && cosine(direction, difference(to, from)) > 0.99;
    }

    void find_special_points(const Sample& from, const Sample& to, int depth) {
        if (from.growing == to.growing || !from.point.smooth || !to.point.smooth) return;
        const Extended chord = difference(to.u, from.u);
        const double length = std::sqrt(corrector_.dot(from.u, chord, chord));
        const auto middle = length > 1e-9 && depth < 40
                                ? corrector_.correct(interpolated(from.u, to.u, 0.5), chord)
                                : std::nullopt;
        if (middle) {
            const Sample between = sampled(*middle);
            find_special_points(from, between, depth + 1);
            find_special_points(between, to, depth + 1);
        } else if (length < 1e-5) {
            classify(from, to);
        }
    }

    /// The two samples lie on either side of the point, all but touching.
    void classify(const Sample& from, const Sample& to) {
        const Extended u = interpolated(from.u, to.u, 0.5);
        const Range range = family_.range();
        if (std::min(u.back() - range.low, range.high - u.back()) < 1e-8 * range.width()) return;
        Indices told;
        for (std::size_t i = 0; i < from.growing.size(); ++i) {
            if (from.growing[i] == to.growing[i] || has(told, i)) continue;
            const bool gains = to.growing[i] > from.growing[i];
            const Mode* mode = crossing_mode(gains ? to : from, i);
            if (mode == nullptr) continue;
            told.insert(told.end(), mode->variables.begin(), mode->variables.end());
            SpecialPoint point{Bifurcation::Transcritical,
                               u.back(),
                               state_of(u),
                               mode->variables,
                               gains == (to.u.back() > from.u.back()),
                               (gains ? from : to).point.verdict != Verdict::Unstable};
            for (std::size_t j = 0; j < from.growing.size(); ++j) {
                if (std::min(from.growing[j], to.growing[j]) > 0) point.growing.push_back(j);
            }
            if (std::abs(mode->eigenvalue.imag()) > 1e3 * mode->eigenvalue.real()) {
                point.kind = Bifurcation::Hopf;
                point.period = 2 * std::numbers::pi / std::abs(mode->eigenvalue.imag());
            } else if (const auto side = turns_back(u, difference(to.u, from.u))) {
                point.kind = Bifurcation::Fold;
                point.upwards = *side;
            }
            result_.points.push_back(point);
        }
        if (told.empty()) return;
        for (const Sample* side : {&from, &to}) {
            // Beside the point, the eigenvalue that fades may still round to zero.
            const Verdict verdict = side->point.verdict != Verdict::Neutral
                                        ? side->point.verdict
                                        : verdict_beside(*side, side == &from ? to : from);
            result_.branch.points.push_back({u.back(), state_of(u), verdict});
        }
    }

    /// The verdict a little further from the special point than this side of it.
    [[nodiscard]] Verdict verdict_beside(const Sample& side, const Sample& other) const {
        const Extended chord = difference(side.u, other.u);
        const auto beyond = corrector_.correct(
            interpolated(other.u, side.u, 1e-5 / std::sqrt(corrector_.dot(side.u, chord, chord))),
            chord);
        return beyond ? sampled(*beyond).point.verdict : side.point.verdict;
    }

    /// The least growing eigenvalue of a variable's block, if it is tiny beside the Jacobian. If
    /// it is not, it has jumped the axis, at a corner or through infinity.
    static const Mode* crossing_mode(const Sample& sample, std::size_t variable) {
        double size = 0;
        for (const Mode& mode : sample.point.modes)
            size = std::max(size, std::abs(mode.eigenvalue));
        for (const Mode& mode : sample.point.modes) {
            if (mode.eigenvalue.real() <= 0 || !has(mode.variables, variable)) continue;
            return mode.eigenvalue.real() < 1e-4 * std::max(size, 1.0) ? &mode : nullptr;
        }
        return nullptr;
    }

    /// At a fold, whether the branch lies above it. Nothing if the parameter goes straight on.
    [[nodiscard]] std::optional<bool> turns_back(const Extended& u, Extended chord) const {
        const double length = std::sqrt(corrector_.dot(u, chord, chord));
        std::array<double, 2> rises{};
        for (std::size_t side = 0; side < 2; ++side) {
            Extended guess = u;
            for (std::size_t i = 0; i < u.size(); ++i)
                guess[i] += (side == 0 ? -1e-5 : 1e-5) * chord[i] / length;
            const std::optional<Extended> beside = corrector_.correct(guess, chord);
            if (!beside) return std::nullopt;
            rises.at(side) = beside->back() - u.back();
        }
        return rises[0] * rises[1] > 0 ? std::optional(rises[0] > 0) : std::nullopt;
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
    return BranchWalk(family, seed, cancelled).run();
}

bool passes_through(const Family& family, const Branch& branch, const Branch::Point& point) {
    if (face_of(family.system(), point.state) != branch.face) return false;
    const Corrector corrector(family, branch.face);
    const double slack = 0.002 * family.range().width();
    return std::ranges::adjacent_find(
               branch.points, [&](const Branch::Point& a, const Branch::Point& b) {
                   if (point.value < std::min(a.value, b.value) - slack ||
                       point.value > std::max(a.value, b.value) + slack)
                       return false;
                   return family.distance(a, point) < 1e-7 ||
                          spans(corrector, extended(a), extended(b), extended(point));
               }) != branch.points.end();
}

}  // namespace ecophase
