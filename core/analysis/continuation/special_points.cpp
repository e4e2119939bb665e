#include "core/analysis/continuation/special_points.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numbers>

namespace ecophase {
namespace {

/// The relative error of a corrected point: a few units in its last place.
constexpr double corrected_error = 4e-15;
/// Bisection stops at this length, in the family's units. It gives a value nine or ten digits.
constexpr double bisected_length = 1e-9;
/// Beside a crossing the corrector fails sooner. A bracket this short still locates the point, and
/// an eigenvalue this far from it can be told from zero.
constexpr double beside_length = 1e-5;
/// An eigenvalue this many times those around it has changed its sign through infinity.
constexpr double pole_factor = 10;
/// At a Hopf point, the frequency is at least this many times what is left of the growth.
constexpr double least_hopf_ratio = 1e3;

/// The least growing eigenvalue of a variable's block.
const Mode* least_growing_mode(const BranchSample& sample, std::size_t variable) {
    const auto found = std::ranges::find_if(sample.point.modes, [&](const Mode& mode) {
        return mode.eigenvalue.real() > 0 && has(mode.variables, variable);
    });
    return found == sample.point.modes.end() ? nullptr : &*found;
}

struct SignChange {
    SpecialPoint point;
    /// On the side where it grows.
    Complex eigenvalue;
};

/// One for each block. The samples all but touch.
std::vector<SignChange> sign_changes(const BranchSample& from, const BranchSample& to,
                                     const Extended& at, bool rising) {
    assert(from.growing.size() == to.growing.size());
    Indices always;
    for (std::size_t j = 0; j < from.growing.size(); ++j) {
        if (std::min(from.growing[j], to.growing[j]) > 0) always.push_back(j);
    }
    std::vector<SignChange> changes;
    Indices told;
    for (std::size_t i = 0; i < from.growing.size(); ++i) {
        if (from.growing[i] == to.growing[i] || has(told, i)) continue;
        const bool gains = to.growing[i] > from.growing[i];
        const Mode* mode = least_growing_mode(gains ? to : from, i);
        if (mode == nullptr) continue;
        told.insert(told.end(), mode->variables.begin(), mode->variables.end());
        changes.push_back({{.value = at.back(),
                            .state = state_of(at),
                            .variables = mode->variables,
                            .upwards = gains == rising,
                            .decisive = (gains ? from : to).point.verdict != Verdict::Unstable,
                            .growing = always},
                           mode->eigenvalue});
    }
    return changes;
}

class EventSearch {
public:
    EventSearch(const Corrector& corrector, double fastest)
        : corrector_(corrector), fastest_(fastest) {}

    void bisect(const BranchSample& from, const BranchSample& to, int depth) {
        constexpr int deepest = 40;
        if (from.growing == to.growing || !from.point.smooth || !to.point.smooth) return;
        if (corrector_.family().hasty() && from.point.verdict == Verdict::Unstable &&
            to.point.verdict == Verdict::Unstable)
            return;
        const Extended chord = difference(to.u, from.u);
        const double length = corrector_.length(from.u, chord);
        const auto middle = length > bisected_length && depth < deepest
                                ? corrector_.correct(interpolated(from.u, to.u, 0.5), chord)
                                : std::nullopt;
        if (middle) {
            const BranchSample between = sample_branch(corrector_.family(), *middle);
            bisect(from, between, depth + 1);
            bisect(between, to, depth + 1);
        } else if (length < beside_length) {
            classify(from, to);
        }
    }

    std::vector<BranchEvent> events;

private:
    void classify(const BranchSample& from, const BranchSample& to) {
        const Extended u = interpolated(from.u, to.u, 0.5);
        BranchEvent event;
        for (auto& [point, eigenvalue] : sign_changes(from, to, u, to.u.back() > from.u.back())) {
            if (eigenvalue.real() > pole_factor * fastest_) continue;
            if (std::abs(eigenvalue.imag()) > least_hopf_ratio * eigenvalue.real()) {
                point.kind = Bifurcation::Hopf;
                point.period = 2 * std::numbers::pi / std::abs(eigenvalue.imag());
            } else if (const auto side = turns_back(u, difference(to.u, from.u))) {
                point.kind = Bifurcation::Fold;
                point.upwards = *side;
            }
            event.points.push_back(std::move(point));
        }
        if (event.points.empty()) return;
        event.before = verdict_beside(from, to);
        event.after = verdict_beside(to, from);
        events.push_back(std::move(event));
    }

    [[nodiscard]] std::optional<Extended> beside(const Extended& u, const Extended& chord,
                                                 double side) const {
        return corrector_.correct(
            advanced(u, chord, side * beside_length / corrector_.length(u, chord)), chord);
    }

    /// So near the special point, the eigenvalue that fades may still round to zero.
    [[nodiscard]] Verdict verdict_beside(const BranchSample& side,
                                         const BranchSample& other) const {
        if (side.point.verdict != Verdict::Neutral) return side.point.verdict;
        const auto beyond = beside(other.u, difference(side.u, other.u), 1);
        return beyond ? sample_branch(corrector_.family(), *beyond).point.verdict
                      : side.point.verdict;
    }

    /// At a fold, whether the branch lies above it. Nothing if the parameter goes straight on.
    [[nodiscard]] std::optional<bool> turns_back(const Extended& u, const Extended& chord) const {
        const std::optional<Extended> behind = beside(u, chord, -1);
        const std::optional<Extended> ahead = beside(u, chord, 1);
        if (!behind || !ahead || (behind->back() - u.back()) * (ahead->back() - u.back()) <= 0)
            return std::nullopt;
        return ahead->back() > u.back();
    }

    const Corrector& corrector_;
    double fastest_;
};

}  // namespace

BranchSample sample_branch(const Family& family, const Extended& u) {
    Field field = family.at(u.back());
    BranchSample sample{u, assess(field, root_within(state_of(u), corrected_error)),
                        std::vector<int>(field.size())};
    for (const Mode& mode : sample.point.modes) {
        for (const std::size_t i : mode.variables)
            sample.growing[i] += mode.eigenvalue.real() > 0 ? 1 : 0;
    }
    return sample;
}

std::vector<BranchEvent> events_between(const Corrector& corrector, const BranchSample& from,
                                        const BranchSample& to) {
    double fastest = 0;
    for (const BranchSample* end : {&from, &to}) {
        for (const Mode& mode : end->point.modes)
            fastest = std::max(fastest, std::abs(mode.eigenvalue));
    }
    EventSearch search(corrector, fastest);
    search.bisect(from, to, 0);
    return std::move(search.events);
}

std::vector<SpecialPoint> points_at_kink(const BranchSample& from, const BranchSample& to,
                                         bool rising, std::optional<bool> turns) {
    std::vector<SpecialPoint> points;
    if (!turns && !(from.point.smooth && to.point.smooth)) return points;
    for (SignChange& change : sign_changes(from, to, from.u, rising))
        points.push_back(std::move(change.point));
    if (turns) {
        // However many eigenvalues jump, the branch turns only once.
        points.resize(1, {.value = from.u.back(), .state = from.point.state});
        points[0].upwards = *turns;
        points[0].decisive =
            from.point.verdict != Verdict::Unstable || to.point.verdict != Verdict::Unstable;
    }
    for (SpecialPoint& point : points) {
        point.kind = turns ? Bifurcation::Fold : Bifurcation::BorderCollision;
        point.at_kink = true;
    }
    return points;
}

}  // namespace ecophase
