#include "core/integrate/rare_populations.h"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace ecophase {
namespace {

/// A population is common again at this multiple of where it became rare, so that none flickers.
constexpr double common_again = 1e3;
/// A return from lower down would take so long that the time had too few digits left to follow it.
constexpr double lowest_logarithm = -1e9;

/// Stands in for a rarer population in an event. A result below its root is a share of it.
constexpr double rare_stand_in = 1e-200;

}  // namespace

RarePopulations::RarePopulations(SteppedEquations& equations, const ErrorControl& control,
                                 const OrbitOptions& options, std::size_t size, bool non_negative,
                                 OrbitEnd& end)
    : equations_(equations),
      control_(control),
      options_(options),
      non_negative_(non_negative),
      end_(end),
      barred_(size) {
    assert(options.earlier_peak.empty() || options.earlier_peak.size() == size);
}

double RarePopulations::peak(std::size_t i) const {
    return std::max(control_.peak(i), options_.earlier_peak.empty() ? 0 : options_.earlier_peak[i]);
}

double RarePopulations::rare_below(std::size_t i) const {
    if (options_.rare_share == 0 || !non_negative_) return smallest_value;
    return std::max(smallest_value, options_.rare_share * peak(i));
}

void RarePopulations::note_underflow(std::size_t i) {
    if (!has(end_.underflowed, i)) end_.underflowed.push_back(i);
}

void RarePopulations::resume(State& x) {
    for (const Depth& depth : options_.depths) {
        assert(x.at(depth.variable) == 0);
        x[depth.variable] = depth.log_value;
        equations_.set_logged(depth.variable, true);
        note_underflow(depth.variable);
    }
}

void RarePopulations::release(std::size_t i, State& x) {
    x[i] = std::exp(x[i]);
    if (x[i] < smallest_value) x[i] = 0;
    equations_.set_logged(i, false);
}

bool RarePopulations::review_logarithm(std::size_t i, State& x) {
    if (x[i] < std::log(smallest_value)) note_underflow(i);
    if (x[i] > lowest_logarithm && x[i] < std::log(common_again * rare_below(i))) return false;
    release(i, x);
    return true;
}

bool RarePopulations::review(const State& before, State& x) {
    bool changed = false;
    for (std::size_t i = 0; i < x.size(); ++i) {
        if (equations_.is_logged(i)) {
            changed = review_logarithm(i, x) || changed;
            continue;
        }
        const double size = non_negative_ ? x[i] : std::abs(x[i]);
        if (size >= rare_below(i)) {
            if (barred_[i]) barred_[i] = size < common_again * rare_below(i);
            continue;
        }
        if (x[i] > 0 && size < smallest_value) note_underflow(i);
        if (x[i] > 0 && before[i] > 0 && !barred_[i] && !control_.changed_sign(i) &&
            equations_.may_log()) {
            x[i] = std::log(x[i]);
            equations_.set_logged(i, true);
            changed = true;
        } else if (x[i] != 0 && size < smallest_value) {
            x[i] = 0;
            changed = true;
        }
    }
    return changed;
}

bool RarePopulations::release_sudden(State& x, double instant) {
    Indices sudden = equations_.logged();
    std::erase_if(sudden, [&](std::size_t i) { return equations_.top_speed(i) * instant <= 1; });
    for (const std::size_t i : sudden) {
        release(i, x);
        barred_[i] = true;
    }
    return !sudden.empty();
}

bool RarePopulations::release_all(State& x) {
    const Indices all = equations_.logged();
    for (const std::size_t i : all) {
        release(i, x);
        barred_[i] = true;
    }
    return !all.empty();
}

State RarePopulations::values_for_jump(const State& x) const {
    State values = x;
    for (const std::size_t i : equations_.logged())
        values[i] = std::max(std::exp(x[i]), rare_stand_in);
    return values;
}

void RarePopulations::take_jump(State& x, const State& after) {
    const State before = values_for_jump(x);
    for (std::size_t i = 0; i < x.size(); ++i) {
        if (after[i] == before[i]) continue;
        if (equations_.is_logged(i) && after[i] > 0 && after[i] < std::sqrt(rare_stand_in)) {
            x[i] += std::log(after[i] / before[i]);
            continue;
        }
        if (equations_.is_logged(i)) equations_.set_logged(i, false);
        x[i] = after[i];
    }
}

double RarePopulations::longest_step(const OrbitPoint& now) const {
    double longest = infinity;
    for (const std::size_t i : equations_.logged()) {
        if (now.rate[i] <= 0) continue;
        const double ceiling = std::log(common_again * common_again * rare_below(i));
        longest = std::min(longest, (ceiling - now.x[i]) / now.rate[i]);
    }
    return longest;
}

void RarePopulations::note_dips(const OrbitPoint& from, const OrbitPoint& to, Stepper& stepper) {
    for (const std::size_t i : equations_.logged()) {
        if (from.rate[i] >= 0 || to.rate[i] < 0) continue;
        const double time = std::lerp(from.t, to.t, from.rate[i] / (from.rate[i] - to.rate[i]));
        State x = from.x;
        stepper.interpolate(from, to, time, x);
        const Dip dip{i, x[i], x[i] - std::log(peak(i)), time};
        const auto known = std::ranges::find(end_.dips, i, &Dip::variable);
        if (known == end_.dips.end()) {
            end_.dips.push_back(dip);
        } else if (dip.log_share < known->log_share) {
            *known = dip;
        }
    }
}

void RarePopulations::finish(const OrbitPoint& last) {
    end_.state = last.x;
    equations_.to_values(end_.state);
    for (const std::size_t i : equations_.logged()) {
        if (end_.state[i] == 0) end_.depths.push_back({i, last.x[i], last.rate[i]});
    }
}

}  // namespace ecophase
