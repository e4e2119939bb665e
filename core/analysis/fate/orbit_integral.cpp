#include "core/analysis/fate/orbit_integral.h"

#include <cmath>

#include "core/model/tallies.h"

namespace ecophase {

double integral_over(const Step& step, const std::function<double(const State&)>& integrand) {
    const double half = (step.until - step.from.t) / 2;
    const double middle = step.from.t + half;
    const double aside = half * std::sqrt(0.6);
    double sum = 8 * integrand(step.at(middle));
    sum += 5 * integrand(step.at(middle - aside));
    sum += 5 * integrand(step.at(middle + aside));
    return half * sum / 9;
}

double value_at(Machine& machine, const State& x) {
    double value = 0;
    load_inputs(machine, x);
    machine.run({&value, 1});
    return value;
}

double long_run_mean(Field& field, const Program& program, const Fate& fate) {
    if (!fate.settled()) return NAN;
    Machine machine = field.machine(program);
    if (fate.outcome == Outcome::Equilibrium) return value_at(machine, fate.mean);
    // As accurate as the period is, and in chaos far more so than the mean can be.
    const OrbitOptions options{.tolerance = 1e-9, .max_steps = 400'000};
    const double duration = fate.outcome == Outcome::Cycle ? fate.period : fate.time / 2;
    Field rest = without_tallies(field);
    const auto integrand = [&](const State& x) { return value_at(machine, x); };
    double total = 0;
    const OrbitEnd end = integrate(rest, without_tallies(field.system(), fate.state), {0, duration},
                                   options, [&](const Step& step) {
                                       total += integral_over(step, integrand);
                                       return true;
                                   });
    return end.reason == StopReason::Done ? total / duration : NAN;
}

}  // namespace ecophase
