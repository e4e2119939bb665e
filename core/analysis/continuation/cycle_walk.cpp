#include "core/analysis/continuation/cycle_walk.h"

#include <algorithm>
#include <cmath>

#include "core/analysis/continuation/corrector.h"

namespace ecophase {
namespace {

using Unknowns = Shooting::Unknowns;

/// A walk that needs shorter steps is lost.
constexpr double shortest_cycle_step = 1e-5;
/// Below this length a step may turn sharply, as it must round a fold.
constexpr double turning_step = 1e-3;
/// Over a step shorter than this share of the range, the parameter no longer picks out a cycle.
constexpr double upright_share = 1e-7;
/// A period that grows by this factor is on its way to a homoclinic or heteroclinic loop.
constexpr double long_period_factor = 30;
/// Rounding may stop the walk sooner. It was on that way if the period had grown by this factor,
/// and the last fifth of that had moved the parameter by less than this share of the range.
constexpr double loop_period_factor = 4;
constexpr double stalled_share = 1e-5;
/// A population whose peak falls to this share of its first peak leaves the cycle.
constexpr double extinct_peak_share = 1e-7;
/// The products of troughs that are deeper underflow.
constexpr double deepest_trough = 1e-150;
/// Cycles at one value are the same if their periods and peaks agree to this share.
constexpr double same_cycle_share = 1e-5;
constexpr int most_cycle_tries = 400;

/// 1 or 5 times a power of ten, and at most a twentieth of the range.
double round_spacing(Range range) {
    // Keeps a width such as 0.3 - 0.1 from rounding down.
    constexpr double slack = 1e-9;
    const double most = range.width() / 20 * (1 + slack);
    const double decade = std::pow(10, std::floor(std::log10(most)));
    return 5 * decade <= most ? 5 * decade : decade;
}

bool same_cycle(const CycleBranch::Cycle& a, const CycleBranch::Cycle& b) {
    if (a.value != b.value || std::abs(a.period - b.period) > same_cycle_share * a.period)
        return false;
    for (std::size_t i = 0; i < a.high.size(); ++i) {
        const double size = std::max(std::abs(a.high[i]), std::abs(a.low[i]));
        if (std::abs(a.high[i] - b.high[i]) > 100 * same_cycle_share * size) return false;
    }
    return true;
}

bool lists_cycle(const CycleBranch& branch, const CycleBranch::Cycle& cycle) {
    return std::ranges::any_of(branch.cycles, [&](const auto& c) { return same_cycle(c, cycle); });
}

/// A cycle's swing goes to zero at a Hopf point, and its half-turn gap at a period doubling. Beyond
/// lie only the same cycles again, an equilibrium, or a cycle that is gone round twice.
class FadingPart {
public:
    FadingPart(Unknowns part, const Unknowns& direction)
        : part_(std::move(part)),
          size_(length_of(part_)),
          shrinking_(Shooting::dot(part_, direction) < -0.5 * size_) {}

    [[nodiscard]] double size() const { return size_; }
    [[nodiscard]] bool is_spent() const { return shrinking_ && size_ < 1.5 * first_swing; }
    [[nodiscard]] double longest_step() const { return shrinking_ ? 0.5 * size_ : infinity; }
    [[nodiscard]] bool lasts_in(const Unknowns& next) const {
        return length_of(next) > least_swing &&
               (size_ < least_swing || Shooting::dot(next, part_) > 0.25 * size_ * size_);
    }

private:
    Unknowns part_;
    double size_;
    bool shrinking_;
};

class CycleWalk {
public:
    CycleWalk(const Shooting& shooting, const std::vector<CycleBranch>& listed,
              const Cancellation& cancelled)
        : family_(shooting.family()), shooting_(shooting), listed_(listed), cancelled_(cancelled) {}

    CycleBranch::End walk(CycleBranch& branch, Unknowns here, Unknowns direction) const {
        using End = CycleBranch::End;
        const double first_period = std::exp(here[here.size() - 2]);
        double step = first_swing;
        for (int tries = 0; tries < most_cycle_tries; ++tries) {
            throw_if_cancelled(cancelled_);
            const FadingPart swing(shooting_.swing(here), direction);
            const FadingPart gap(shooting_.half_turn_gap(here), direction);
            if (swing.is_spent()) return End::Hopf;
            if (gap.is_spent() && gap.size() < swing.size() / 2) return End::PeriodDoubling;
            if (step < shortest_cycle_step)
                return nears_a_loop(branch, first_period) ? End::LongPeriod : End::Lost;
            step = std::min({step, 0.12 * (1 + swing.size()), 0.15 / std::abs(direction.back()),
                             swing.longest_step(), gap.longest_step()});
            const std::optional<Shooting::Solution> next =
                shooting_.correct(advanced(here, direction, step), direction);
            const Unknowns onward =
                next ? unit_length(difference(next->unknowns, here)) : direction;
            if (!next || (Shooting::dot(onward, direction) < 0.9 && step > turning_step) ||
                !swing.lasts_in(shooting_.swing(next->unknowns)) ||
                !gap.lasts_in(shooting_.half_turn_gap(next->unknowns))) {
                step /= 2;
                continue;
            }
            if (!add_round_values(branch, here, next->unknowns)) return End::Joins;
            if (const auto end = reason_to_end(branch, next->cycle, first_period)) return *end;
            branch.cycles.push_back(next->cycle);
            here = next->unknowns;
            direction = unit_length(shooting_.without_sliding(here, onward));
            if (next->rounds <= 4) step *= 1.5;
        }
        return End::OutOfSteps;
    }

private:
    [[nodiscard]] std::optional<CycleBranch::End> reason_to_end(const CycleBranch& branch,
                                                                const CycleBranch::Cycle& cycle,
                                                                double first_period) const {
        if (!family_.range().contains(cycle.value)) return CycleBranch::End::Range;
        if (cycle.period > long_period_factor * first_period) return CycleBranch::End::LongPeriod;
        if (!cycle.stability_known && nears_a_loop(branch, first_period))
            return CycleBranch::End::LongPeriod;
        const CycleBranch::Cycle& first = branch.cycles.empty() ? cycle : branch.cycles.front();
        const bool gone = std::ranges::any_of(shooting_.chart().face(), [&](std::size_t i) {
            return shooting_.chart().logarithmic(i) &&
                   (cycle.high[i] < extinct_peak_share * first.high[i] ||
                    cycle.low[i] < deepest_trough);
        });
        return gone ? std::optional(CycleBranch::End::Extinction) : std::nullopt;
    }

    /// True if the period is long, and grows while the parameter stands still.
    [[nodiscard]] bool nears_a_loop(const CycleBranch& branch, double first_period) const {
        if (branch.cycles.empty()) return false;
        const CycleBranch::Cycle& last = branch.cycles.back();
        return last.period > loop_period_factor * first_period &&
               std::ranges::any_of(branch.cycles, [&](const CycleBranch::Cycle& earlier) {
                   return earlier.period < 0.8 * last.period &&
                          std::abs(earlier.value - last.value) <
                              stalled_share * family_.range().width();
               });
    }

    /// The ends of the range count as round. Returns false at a cycle that is listed already.
    bool add_round_values(CycleBranch& branch, const Unknowns& from, const Unknowns& to) const {
        const Range range = family_.range();
        const double spacing = round_spacing(range);
        const double start = shooting_.value_of(from);
        const double stop = shooting_.value_of(to);
        const auto share = [&](double value) { return (value - start) / (stop - start); };
        std::vector<double> values{range.low, range.high};
        const double first = std::ceil(std::min(start, stop) / spacing);
        for (int k = 0; (first + k) * spacing < std::max(start, stop) && k < 20; ++k) {
            const double value =
                spacing < 1 ? (first + k) / std::round(1 / spacing) : (first + k) * spacing;
            if (value > range.low && value < range.high) values.push_back(value);
        }
        std::erase_if(values, [&](double value) {
            return !(share(value) > 0 && share(value) < 1) ||
                   std::abs(stop - start) < upright_share * range.width();
        });
        std::ranges::sort(values, {}, share);
        const double reach = 0.3 * length_of(difference(to, from));
        for (const double value : values) {
            const Unknowns guess = interpolated(from, to, share(value));
            const auto found = cycle_at_value(shooting_, guess, value);
            if (!found || length_of(difference(found->unknowns, guess)) > reach) continue;
            if (lists_cycle(branch, found->cycle)) return false;
            for (const CycleBranch& other : listed_) {
                if (!lists_cycle(other, found->cycle)) continue;
                drop_overlap(branch, other);
                return false;
            }
            branch.cycles.push_back(found->cycle);
        }
        return true;
    }

    /// Drops the last cycles, as far as they lie within the values of the branch that they join.
    static void drop_overlap(CycleBranch& branch, const CycleBranch& other) {
        const auto [low, high] = std::ranges::minmax(other.cycles, {}, &CycleBranch::Cycle::value);
        while (branch.cycles.size() > 1 &&
               Range{low.value, high.value}.contains(branch.cycles.back().value))
            branch.cycles.pop_back();
    }

    const Family& family_;
    const Shooting& shooting_;
    const std::vector<CycleBranch>& listed_;
    const Cancellation& cancelled_;
};

}  // namespace

double length_of(const Unknowns& u) { return std::sqrt(Shooting::dot(u, u)); }

Unknowns unit_length(const Unknowns& u) {
    return advanced(Unknowns(u.size()), u, 1 / length_of(u));
}

std::optional<Shooting::Solution> cycle_at_value(const Shooting& shooting, Unknowns guess,
                                                 double value) {
    Unknowns across(guess.size());
    across.back() = 1;
    guess.back() = shooting.scaled_value(value);
    std::optional<Shooting::Solution> found = shooting.correct(guess, across);
    if (!found || length_of(shooting.half_turn_gap(found->unknowns)) < least_swing)
        return std::nullopt;
    found->cycle.value = value;
    return found;
}

CycleBranch::End walk_cycles(const Shooting& shooting, CycleBranch& branch, Unknowns here,
                             Unknowns direction, const std::vector<CycleBranch>& listed,
                             const Cancellation& cancelled) {
    return CycleWalk(shooting, listed, cancelled)
        .walk(branch, std::move(here), std::move(direction));
}

}  // namespace ecophase
