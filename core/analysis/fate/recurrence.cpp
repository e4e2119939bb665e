#include "core/analysis/fate/recurrence.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace ecophase {

Recurrence::Recurrence(Field& field, const State& start, State peak)
    : non_negative_(field.system().non_negative()),
      start_(start),
      peak_(std::move(peak)),
      normal_(field.rates(start)),
      low_(start),
      high_(start),
      sum_(start.size()),
      last_(start) {
    for (std::size_t i = 0; i < start.size(); ++i) {
        normal_[i] = peak_[i] > 1e-150 ? normal_[i] / peak_[i] / peak_[i] : 0;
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
    constexpr std::size_t most_turns = 70;
    const double span = step.to.t - step.from.t;
    for (std::size_t i = 0; i < sum_.size(); ++i) {
        // The trapezium rule with its end correction, of fourth order.
        sum_[i] += span * ((step.from.x[i] + step.to.x[i]) / 2 +
                           span * (step.from.rate[i] - step.to.rate[i]) / 12);
        if ((step.from.rate[i] < 0) != (step.to.rate[i] < 0)) {
            take_in(step.at(step.from.t +
                            span * step.from.rate[i] / (step.from.rate[i] - step.to.rate[i])));
        }
    }
    elapsed_ += span;
    const double now = height(step.to.x);
    if (std::exchange(last_height_, now) < 0 && now >= 0) {
        double before = step.from.t;
        double after = step.to.t;
        for (int halving = 0; halving < 32; ++halving) {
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

void Recurrence::note_return(double t) {
    constexpr double tolerance = 1e-5;
    constexpr std::size_t cycles_needed = 3;
    ++turns_;
    if (turns_per_cycle_ == 0 && is_back(tolerance)) turns_per_cycle_ = turns_;
    if (turns_per_cycle_ == 0 || turns_ % turns_per_cycle_ != 0) return;
    if (!is_back(static_cast<double>(++cycles_) * tolerance)) {
        turns_per_cycle_ = cycles_ = 0;
    } else if (cycles_ == cycles_needed) {
        period_ = t / cycles_needed;
    }
}

bool Recurrence::is_dying(std::size_t i) const {
    return non_negative_ && high_[i] <= 1e-9 * peak_[i] &&
           (last_[i] < 0.999 * start_[i] || last_[i] == 0);
}

bool Recurrence::is_back(double tolerance) const {
    bool swings = false;
    for (std::size_t i = 0; i < start_.size(); ++i) {
        if (is_dying(i)) continue;
        const bool logarithmic = non_negative_ && low_[i] > 0;
        const double size = std::max({peak_[i], high_[i], -low_[i], 1e-300});
        const double swing =
            logarithmic ? std::log(high_[i] / low_[i]) : (high_[i] - low_[i]) / size;
        const double miss =
            logarithmic ? std::log(last_[i] / start_[i]) : (last_[i] - start_[i]) / size;
        if (std::abs(miss) > tolerance * swing + 1e-10) return false;
        swings = swings || swing > 1e-4;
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
