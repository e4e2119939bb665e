#include "core/integrate/integrate.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>
#include <memory>
#include <utility>

#include "core/integrate/equations.h"
#include "core/integrate/error_control.h"
#include "core/integrate/hidden_pulses.h"
#include "core/integrate/rare_populations.h"
#include "core/integrate/stiffness.h"
#include "core/integrate/time_switches.h"

namespace ecophase {
namespace {

/// The first step, as a share of the time of the fastest change. The error control soon lengthens
/// it.
constexpr double first_step_share = 1e-4;
/// The shortest step at t = 0, where the spacing of the doubles sets no limit.
constexpr double least_step = 1e-280;
/// What happens within this many shortest steps happens at once.
constexpr double steps_in_an_instant = 1e5;

class Integration {
public:
    Integration(Field& field, const State& start, Range span, const OrbitOptions& options,
                const StepObserver& observer)
        : field_(field),
          options_(options),
          observer_(observer),
          span_(span),
          non_negative_(field.system().non_negative()),
          equations_(field),
          explicit_(make_dormand_prince(equations_)),
          control_(options.tolerance, start),
          rare_(equations_, control_, options, start.size(), non_negative_, end_),
          switches_(field),
          pulses_(field),
          now_{span.low, start, start},
          next_(now_),
          error_(start),
          dense_(start),
          at_([this](double t) -> const State& { return interpolated(t); }) {}

    OrbitEnd run() {
        constexpr std::size_t review_interval = 40;
        rare_.resume(now_.x);
        bool going = refresh_rates();
        step_ = first_step();
        for (std::size_t attempts = 0; going && now_.t < span_.high; ++attempts) {
            if (attempts >= options_.max_steps) {
                going = stop(StopReason::OutOfSteps);
            } else {
                // The noise of a logarithm's rate says nothing of the value's, nor the reverse.
                const bool due =
                    attempts % review_interval == 0 || equations_.logged() != reviewed_logged_;
                going = (!due || review()) && advance();
            }
        }
        end_.time = now_.t;
        if (end_.reason == StopReason::Diverged) end_.time -= blow_up_margin * (now_.t - span_.low);
        rare_.finish(now_);
        return end_;
    }

private:
    bool stop(StopReason reason, std::optional<std::size_t> culprit = {}) {
        end_.reason = reason;
        end_.culprit = culprit;
        return false;
    }

    /// After the state or the time was set by hand.
    bool refresh_rates() {
        equations_.begin_attempt();
        equations_.rates(now_.x, now_.t, now_.rate);
        const auto i = equations_.undefined();
        if (!i) return true;
        if (rare_.release_sudden(now_.x, instant()) || rare_.release_all(now_.x))
            return refresh_rates();
        const bool pushed_out = non_negative_ && now_.x[*i] == 0 && now_.rate[*i] < 0;
        return stop(pushed_out ? StopReason::LeftDomain : StopReason::NotANumber, i);
    }

    [[nodiscard]] double first_step() const {
        double step = span_.width();
        for (std::size_t i = 0; i < now_.x.size(); ++i) {
            if (now_.x[i] != 0) step = std::min(step, std::abs(now_.x[i] / now_.rate[i]));
        }
        return first_step_share * step;
    }

    [[nodiscard]] double shortest_step() const {
        return std::max(16 * std::numeric_limits<double>::epsilon() * std::abs(now_.t), least_step);
    }

    [[nodiscard]] double instant() const { return steps_in_an_instant * shortest_step(); }

    bool review() {
        if (options_.cancelled && options_.cancelled()) return stop(StopReason::Cancelled);
        const Matrix jacobian = equations_.jacobian(now_.x, now_.t, by_time_);
        reviewed_logged_ = equations_.logged();
        control_.measure_noise(jacobian, now_.x);
        stiffness_.review(step_, fastest_rate(jacobian, now_.x), span_.high - now_.t);
        const bool stiff = options_.method == Method::Automatic
                               ? stiffness_.stiff()
                               : options_.method == Method::Rosenbrock;
        if (stiff && !implicit_) implicit_ = make_rosenbrock(equations_);
        stepper_ = stiff ? implicit_.get() : explicit_.get();
        return true;
    }

    /// The point as an observer sees it, with values in place of logarithms.
    const OrbitPoint& shown(const OrbitPoint& point, OrbitPoint& scratch) const {
        if (equations_.logged().empty()) return point;
        equations_.to_values(point, scratch);
        return scratch;
    }

    /// Where a step to `to` must end instead: before a jump in time, or on a pulse.
    std::optional<double> earlier_end(double to) {
        const std::optional<double> jump = switches_.last_before_jump(now_.t, to);
        if (jump == now_.t || !pulses_.possible()) return jump;
        // The moment found may lie beyond a pulse's peak, so the shorter step is searched again.
        std::optional<double> end = jump;
        while (const auto pulse = pulses_.moment_within(shown(now_, shown_now_), end.value_or(to)))
            end = pulse;
        return end;
    }

    /// Makes one attempt. False ends the orbit.
    bool advance() {
        // A state at rest says nothing of the forcing's time scale, so steps must sample it.
        constexpr double fewest_forced_steps = 500;
        if (field_.system().depends_on_time())
            step_ = std::min(step_, span_.width() / fewest_forced_steps);
        step_ = std::max(std::min(step_, rare_.longest_step(now_)), shortest_step());
        next_.t = std::min(now_.t + step_, span_.high);
        const std::optional<double> jump = earlier_end(next_.t);
        if (jump == now_.t) {
            now_.t = std::nextafter(now_.t, span_.high);
            return refresh_rates();
        }
        next_.t = jump.value_or(next_.t);

        equations_.begin_attempt();
        stepper_->attempt(now_, next_, error_);
        const double ratio = control_.error_ratio(now_, next_, error_, equations_.logged());
        const double factor =
            std::isnan(ratio)
                ? 0.2
                : std::clamp(0.9 * std::pow(ratio, -1.0 / stepper_->error_order()), 0.2, 5.0);
        if (ratio <= 1) {
            if (!jump) step_ *= rejected_ ? std::min(factor, 1.0) : factor;
            rejected_ = false;
            return accept();
        }
        rejected_ = true;
        if (step_ <= shortest_step()) return stalled(std::isnan(ratio));
        step_ = factor * std::min(step_, next_.t - now_.t);
        return true;
    }

    /// No step is short enough: a variable is about to vanish or explode, or a rate jumps.
    bool stalled(bool has_no_value) {
        if (rare_.release_sudden(now_.x, instant()) || (has_no_value && rare_.release_all(now_.x)))
            return refresh_rates();
        for (std::size_t i = 0; i < now_.x.size(); ++i) {
            if (equations_.is_logged(i)) continue;
            const double time_scale = now_.x[i] / now_.rate[i];
            if (non_negative_ && time_scale < 0 && time_scale > -instant()) {
                now_.x[i] = 0;
                if (!refresh_rates()) return false;
                return !driven_below_zero(now_.rate, i) || stop(StopReason::LeftDomain, i);
            }
            const bool at_peak = std::abs(now_.x[i]) >= control_.peak(i);
            if (time_scale > 0 && time_scale < instant() && at_peak && end_.steps > 0) {
                return stop(StopReason::Diverged, i);
            }
        }
        if (has_no_value) return stop(StopReason::NotANumber, equations_.undefined());
        constexpr std::size_t most_forced_steps = 100'000;
        return ++forced_steps_ > most_forced_steps ? stop(StopReason::OutOfSteps) : accept();
    }

    [[nodiscard]] bool driven_below_zero(const State& rate, std::size_t i) const {
        return rate[i] < -8 * control_.rate_noise(i);
    }

    const State& interpolated(double t) {
        if (t >= next_.t) {
            dense_ = next_.x;
        } else {
            stepper_->interpolate(now_, next_, std::max(t, now_.t), dense_);
        }
        equations_.to_values(dense_);
        for (double& value : dense_) {
            if ((non_negative_ ? value : std::abs(value)) < smallest_value) value = 0;
        }
        return dense_;
    }

    /// The moment within this step at which the equations push a variable through zero, if any.
    std::optional<double> exit_time() {
        std::optional<double> first;
        for (std::size_t i = 0; non_negative_ && i < next_.x.size(); ++i) {
            if (next_.x[i] >= 0 || equations_.is_logged(i)) continue;
            double inside = now_.t;
            double outside = next_.t;
            for (int halving = 0; halving < 60; ++halving) {
                const double middle = (inside + outside) / 2;
                (interpolated(middle)[i] > 0 ? inside : outside) = middle;
            }
            const State rate = field_.rates(interpolated(outside), outside);
            if ((driven_below_zero(rate, i) || driven_below_zero(next_.rate, i)) &&
                (!first || inside < *first)) {
                first = inside;
                stop(StopReason::LeftDomain, i);
            }
        }
        return first;
    }

    bool accept() {
        ++end_.steps;
        if (stepper_ == implicit_.get()) ++end_.stiff_steps;
        const OrbitPoint& from = shown(now_, shown_now_);
        const OrbitPoint& to = shown(next_, shown_next_);
        control_.accepted(from, to, !non_negative_);
        rare_.note_dips(now_, next_, *stepper_);
        const std::optional<double> exit = exit_time();
        const bool wanted = !observer_ || observer_(Step{from, to, exit.value_or(next_.t), at_});
        if (exit) {
            const State last = interpolated(*exit);
            rare_.release_all(now_.x);
            now_.x = last;
            now_.x[end_.culprit.value()] = 0;
            now_.t = *exit;
            return false;
        }
        std::swap(now_, next_);
        for (std::size_t i = 0; i < now_.x.size(); ++i) {
            if (std::abs(now_.x[i]) > largest_value && !equations_.is_logged(i))
                return stop(StopReason::Diverged, i);
        }
        return (!rare_.review(next_.x, now_.x) || refresh_rates()) && wanted;
    }

    Field& field_;
    const OrbitOptions& options_;
    const StepObserver& observer_;
    Range span_;
    bool non_negative_;
    OrbitEnd end_;
    SteppedEquations equations_;
    std::unique_ptr<Stepper> explicit_;
    std::unique_ptr<Stepper> implicit_;
    Stepper* stepper_ = explicit_.get();
    ErrorControl control_;
    StiffnessSwitch stiffness_;
    RarePopulations rare_;
    TimeSwitches switches_;
    HiddenPulses pulses_;
    OrbitPoint now_;
    OrbitPoint next_;
    OrbitPoint shown_now_;
    OrbitPoint shown_next_;
    Indices reviewed_logged_;
    State by_time_;
    State error_;
    State dense_;
    std::function<const State&(double)> at_;
    double step_ = 0;
    bool rejected_ = false;
    std::size_t forced_steps_ = 0;
};

}  // namespace

OrbitEnd integrate(Field& field, const State& start, Range span, const OrbitOptions& options,
                   const StepObserver& observer) {
    assert(start.size() == field.size() && options.tolerance > 0);
    return Integration(field, start, span, options, observer).run();
}

}  // namespace ecophase
