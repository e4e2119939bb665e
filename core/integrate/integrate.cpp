#include "core/integrate/integrate.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/integrate/error_control.h"
#include "core/integrate/stiffness.h"
#include "core/integrate/time_switches.h"

namespace ecophase {
namespace {

/// The field as steppers see it. A trial point outside the domain counts as on its boundary.
class Equations final : public RightHandSide {
public:
    explicit Equations(Field& field)
        : field_(field), non_negative_(field.system().non_negative()), inside_(field.size()) {}

    void rates(const State& x, double t, State& out) override {
        for (std::size_t i = 0; i < x.size(); ++i) {
            inside_[i] = non_negative_ && x[i] < 0 ? 0 : x[i];
        }
        field_.rates(inside_, t, out);
        for (std::size_t i = 0; i < x.size() && !undefined; ++i) {
            if (!std::isfinite(out[i])) undefined = i;
        }
    }

    Matrix jacobian(const State& x, double t, State& by_time) override {
        return field_.jacobian(x, t, &by_time);
    }

    /// The first equation that had no finite value since this was reset.
    std::optional<std::size_t> undefined;

private:
    Field& field_;
    bool non_negative_;
    State inside_;
};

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
          switches_(field),
          now_{span.low, start, start},
          next_(now_),
          error_(start),
          dense_(start),
          at_([this](double t) -> const State& { return interpolated(t); }) {}

    OrbitEnd run() {
        constexpr std::size_t review_interval = 40;
        bool going = refresh_rates();
        step_ = first_step();
        for (std::size_t attempts = 0; going && now_.t < span_.high; ++attempts) {
            if (attempts >= options_.max_steps) {
                going = stop(StopReason::OutOfSteps);
            } else {
                going = (attempts % review_interval != 0 || review()) && advance();
            }
        }
        end_.time = now_.t;
        if (end_.reason == StopReason::Diverged) end_.time -= blow_up_margin * (now_.t - span_.low);
        end_.state = now_.x;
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
        equations_.undefined.reset();
        equations_.rates(now_.x, now_.t, now_.rate);
        const auto i = equations_.undefined;
        if (!i) return true;
        const bool pushed_out = non_negative_ && now_.x[*i] == 0 && now_.rate[*i] < 0;
        return stop(pushed_out ? StopReason::LeftDomain : StopReason::NotANumber, i);
    }

    [[nodiscard]] double first_step() const {
        double step = span_.width();
        for (std::size_t i = 0; i < now_.x.size(); ++i) {
            if (now_.x[i] != 0) step = std::min(step, std::abs(now_.x[i] / now_.rate[i]));
        }
        return 1e-4 * step;
    }

    [[nodiscard]] double shortest_step() const {
        return std::max(16 * std::numeric_limits<double>::epsilon() * std::abs(now_.t), 1e-280);
    }

    bool review() {
        if (options_.cancelled && options_.cancelled()) return stop(StopReason::Cancelled);
        const Matrix jacobian = field_.jacobian(now_.x, now_.t);
        control_.measure_noise(jacobian, now_.x);
        stiffness_.review(step_, fastest_rate(jacobian, now_.x), span_.high - now_.t);
        const bool stiff = options_.method == Method::Automatic
                               ? stiffness_.stiff()
                               : options_.method == Method::Rosenbrock;
        if (stiff && !implicit_) implicit_ = make_rosenbrock(equations_);
        stepper_ = stiff ? implicit_.get() : explicit_.get();
        return true;
    }

    /// Makes one attempt. False ends the orbit.
    bool advance() {
        // Nothing announces a smooth pulse in time, so steps stay short enough to meet one.
        if (field_.system().depends_on_time()) step_ = std::min(step_, span_.width() / 500);
        step_ = std::max(step_, shortest_step());
        next_.t = std::min(now_.t + step_, span_.high);
        const std::optional<double> jump = switches_.last_before_jump(now_.t, next_.t);
        if (jump == now_.t) {
            now_.t = std::nextafter(now_.t, span_.high);
            return refresh_rates();
        }
        next_.t = jump.value_or(next_.t);

        equations_.undefined.reset();
        stepper_->attempt(now_, next_, error_);
        const double ratio = control_.error_ratio(now_, next_, error_);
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
        const double instant = 1e5 * shortest_step();
        for (std::size_t i = 0; i < now_.x.size(); ++i) {
            const double time_scale = now_.x[i] / now_.rate[i];
            if (non_negative_ && time_scale < 0 && time_scale > -instant) {
                now_.x[i] = 0;
                if (!refresh_rates()) return false;
                return !driven_below_zero(now_.rate, i) || stop(StopReason::LeftDomain, i);
            }
            const bool at_peak = std::abs(now_.x[i]) >= control_.peak(i);
            if (time_scale > 0 && time_scale < instant && at_peak && end_.steps > 0) {
                return stop(StopReason::Diverged, i);
            }
        }
        if (has_no_value) return stop(StopReason::NotANumber, equations_.undefined);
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
        for (double& value : dense_) {
            if ((non_negative_ ? value : std::abs(value)) < smallest_value) value = 0;
        }
        return dense_;
    }

    /// The moment within this step at which the equations push a variable through zero, if any.
    std::optional<double> exit_time() {
        std::optional<double> first;
        for (std::size_t i = 0; non_negative_ && i < next_.x.size(); ++i) {
            if (next_.x[i] >= 0) continue;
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
        control_.accepted(now_, next_, !non_negative_);
        const std::optional<double> exit = exit_time();
        const bool wanted = !observer_ || observer_(Step{now_, next_, exit.value_or(next_.t), at_});
        if (exit) {
            now_.x = interpolated(*exit);
            now_.x[end_.culprit.value()] = 0;
            now_.t = *exit;
            return false;
        }
        std::swap(now_, next_);
        return keep_in_range() && wanted;
    }

    bool keep_in_range() {
        bool changed = false;
        for (std::size_t i = 0; i < now_.x.size(); ++i) {
            double& value = now_.x[i];
            if (std::abs(value) > largest_value) return stop(StopReason::Diverged, i);
            if (value == 0 || (non_negative_ ? value : std::abs(value)) >= smallest_value) continue;
            if (value > 0 && std::ranges::count(end_.underflowed, i) == 0) {
                end_.underflowed.push_back(i);
            }
            value = 0;
            changed = true;
        }
        return !changed || refresh_rates();
    }

    Field& field_;
    const OrbitOptions& options_;
    const StepObserver& observer_;
    Range span_;
    bool non_negative_;
    Equations equations_;
    std::unique_ptr<Stepper> explicit_;
    std::unique_ptr<Stepper> implicit_;
    Stepper* stepper_ = explicit_.get();
    ErrorControl control_;
    StiffnessSwitch stiffness_;
    TimeSwitches switches_;
    OrbitPoint now_;
    OrbitPoint next_;
    State error_;
    State dense_;
    std::function<const State&(double)> at_;
    double step_ = 0;
    bool rejected_ = false;
    std::size_t forced_steps_ = 0;
    OrbitEnd end_;
};

}  // namespace

OrbitEnd integrate(Field& field, const State& start, Range span, const OrbitOptions& options,
                   const StepObserver& observer) {
    return Integration(field, start, span, options, observer).run();
}

std::string describe(const OrbitEnd& end, const System& system, bool symbols) {
    std::string name = "a variable";
    if (end.culprit) {
        const Quantity& variable = system.variable(*end.culprit);
        name = symbols ? variable.symbol : variable.name;
    }
    const std::string stopped = fmt::format("The run stopped at t = {:.7g}", end.time);
    switch (end.reason) {
    case StopReason::Done: return fmt::format("The run is done at t = {:.7g}.", end.time);
    case StopReason::Cancelled: return stopped + ": it was cancelled.";
    case StopReason::Diverged: return fmt::format("{}: {} diverged.", stopped, name);
    case StopReason::LeftDomain:
        return fmt::format("{}: {} reached zero, and the equations drive it below.", stopped, name);
    case StopReason::NotANumber:
        return fmt::format("{}: the equation for {} is not a number there.", stopped, name);
    case StopReason::OutOfSteps:
        return stopped + ": it ran out of steps. The run is too long, or the rates keep jumping.";
    }
    return {};
}

}  // namespace ecophase
