#include "core/analysis/fate/recurrence.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>
#include <utility>

namespace ecophase {
namespace {

/// A return may also miss by the solver's own error, in a variable that hardly swings.
constexpr double return_floor = 2e-9;
/// A cycle has a size. A smaller swing could be the solver's error about an equilibrium.
constexpr double least_cycle_swing = 1e-4;
/// A population is dying if it stays below this share of its peak, and falls to this of itself.
constexpr double dying_share = 1e-9;
constexpr double dying_fall = 0.999;

/// Where a variable turns within a step. Growth per head is nearer to a straight line than the rate
/// is, where a step spans decades.
double turning_time(const Step& step, std::size_t i, bool non_negative) {
    const bool per_head = non_negative && step.from.x[i] > 0 && step.to.x[i] > 0;
    const double before = step.from.rate[i] / (per_head ? step.from.x[i] : 1);
    const double after = step.to.rate[i] / (per_head ? step.to.x[i] : 1);
    return std::lerp(step.from.t, step.to.t, before / (before - after));
}

}  // namespace

Recurrence::Recurrence(Field& field, const State& start, State peak, std::size_t returns_needed,
                       double nearness)
    : non_negative_(field.system().non_negative()),
      returns_needed_(returns_needed),
      nearness_(nearness),
      start_(start),
      peak_(std::move(peak)),
      normal_(field.rates(start)),
      low_(start),
      high_(start),
      sum_(start.size()),
      last_(start) {
    assert(peak_.size() == start.size() && returns_needed > 0);
    for (std::size_t i = 0; i < start.size(); ++i) {
        normal_[i] = peak_[i] > 1 / largest_value ? normal_[i] / peak_[i] / peak_[i] : 0;
    }
}

double Recurrence::height(const State& x) const {
    double sum = 0;
    for (std::size_t i = 0; i < x.size(); ++i) sum += normal_[i] * (x[i] - start_[i]);
    return sum;
}

void Recurrence::take_in(const State& x) {
    for (std::size_t i = 0; i < x.size(); ++i) {
        low_[i] = std::min(low_[i], x[i]);
        high_[i] = std::max(high_[i], x[i]);
    }
    last_ = x;
}

bool Recurrence::observe(const Step& step) {
    const double span = step.to.t - step.from.t;
    for (std::size_t i = 0; i < sum_.size(); ++i) {
        // The trapezium rule with its end correction, of fourth order.
        sum_[i] += span * ((step.from.x[i] + step.to.x[i]) / 2 +
                           span * (step.from.rate[i] - step.to.rate[i]) / 12);
        if ((step.from.rate[i] < 0) != (step.to.rate[i] < 0)) {
            take_in(step.at(turning_time(step, i, non_negative_)));
        }
    }
    elapsed_ += span;
    const double now = height(step.to.x);
    if (std::exchange(last_height_, now) < 0 && now >= 0) {
        double before = step.from.t;
        double after = step.to.t;
        for (int halving = 0; halving < 44; ++halving) {
            const double middle = std::midpoint(before, after);
            (height(step.at(middle)) < 0 ? before : after) = middle;
        }
        take_in(step.at(after));
        note_return(after);
        if (period_) {
            const double past = step.to.t - after;
            for (std::size_t i = 0; i < sum_.size(); ++i)
                sum_[i] -= past * (last_[i] + step.to.x[i]) / 2;
            elapsed_ -= past;
            return false;
        }
    }
    take_in(step.at(step.until));
    return turns_ < most_turns || turns_per_cycle_ != 0;
}

bool Recurrence::observe(const LaneOrbit& orbit, bool on_section) {
    assert(returns_needed_ == 1);
    low_ = orbit.low;
    high_ = orbit.high;
    sum_ = orbit.sum;
    take_in(orbit.state);
    elapsed_ = orbit.time;
    turns_ = orbit.turns - (on_section ? 1 : 0);
    if (on_section) note_return(orbit.time);
    return !period_;
}

void Recurrence::note_return(double t) {
    ++turns_;
    if (turns_per_cycle_ == 0 && is_back(nearness_)) turns_per_cycle_ = turns_;
    if (turns_per_cycle_ == 0 || turns_ % turns_per_cycle_ != 0) return;
    if (!is_back(static_cast<double>(++cycles_) * nearness_)) {
        turns_per_cycle_ = cycles_ = 0;
    } else if (cycles_ == returns_needed_) {
        period_ = t / static_cast<double>(returns_needed_);
    }
}

bool Recurrence::is_dying(std::size_t i) const {
    return non_negative_ && high_[i] <= dying_share * peak_[i] &&
           (last_[i] < dying_fall * start_[i] || last_[i] == 0);
}

double Recurrence::shift(std::size_t i, double from, double to) const {
    if (non_negative_ && low_[i] > 0) return std::log(to / from);
    return (to - from) / std::max({peak_[i], high_[i], -low_[i], smallest_value});
}

bool Recurrence::is_back(double tolerance) const {
    bool swings = false;
    for (std::size_t i = 0; i < start_.size(); ++i) {
        if (is_dying(i)) continue;
        if (std::abs(shift(i, start_[i], last_[i])) > tolerance * swing(i) + return_floor)
            return false;
        swings = swings || swing(i) > least_cycle_swing;
    }
    return swings;
}

Indices Recurrence::dying() const {
    Indices result;
    for (std::size_t i = 0; i < start_.size(); ++i) {
        if (is_dying(i)) result.push_back(i);
    }
    return result;
}

void Recurrence::summarise(State& low, State& mean, State& high) const {
    low = low_;
    high = high_;
    for (std::size_t i = 0; i < sum_.size(); ++i) {
        mean[i] = elapsed_ > 0 ? std::clamp(sum_[i] / elapsed_, low_[i], high_[i]) : start_[i];
    }
}

}  // namespace ecophase
