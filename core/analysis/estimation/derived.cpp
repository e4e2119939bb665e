#include "core/analysis/estimation/derived.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/analysis/epidemic/epidemic.h"
#include "core/analysis/epidemic/invasion.h"
#include "core/analysis/epidemic/threshold.h"
#include "core/analysis/management/long_run_value.h"
#include "core/model/tallies.h"

namespace ecophase {
namespace {

/// Follows a known threshold to other values of the parameters.
struct ThresholdTracker {
    std::shared_ptr<const System> system;
    Indices infected;
    std::string lever;
    Range range;
    double known = 0;
    /// It is where a trace of infection stops growing. Otherwise a stable state folds there.
    bool of_invasion = false;
    FateOptions options;

    std::optional<double> operator()(const Values& values) const {
        const Field field(system, values);
        if (!of_invasion)
            return find_thresholds(field, infected, lever, range, options).elimination();
        const Field rest = without_tallies(field);
        Invasion invasion(rest.system(), infected, options);
        return root_near([&](double value) {
            Field moved = rest.with(lever, value);
            return invasion.rate(moved).value_or(NAN);
        });
    }

    /// By the secant method, which a growth rate suits: it is nearly straight in most levers.
    [[nodiscard]] std::optional<double> root_near(
        const std::function<double(double)>& growth) const {
        constexpr int most_secants = 30;
        constexpr double first_step = 1e-2;
        constexpr double precision = 1e-7;
        const double size = known != 0 ? std::abs(known) : range.width();
        double before =
            known + (known > std::midpoint(range.low, range.high) ? -1 : 1) * first_step * size;
        double at_before = growth(before);
        double now = known;
        for (int count = 0; count < most_secants; ++count) {
            const double at_now = growth(now);
            const double next =
                at_now == 0 ? now : now - at_now * (now - before) / (at_now - at_before);
            if (!std::isfinite(next)) break;
            if (std::abs(next - now) < precision * size) return next;
            // Below the slider the model may mean nothing, so the line is only prolonged.
            if (now == range.low && next < range.low) return next;
            before = std::exchange(now, std::clamp(next, range.low, now + range.width()));
            at_before = at_now;
        }
        return std::nullopt;
    }
};

}  // namespace

std::vector<Derived> derived_quantities(const Session& session,
                                        const std::shared_ptr<const System>& system,
                                        const Cancellation& cancelled) {
    std::vector<Derived> found;
    if (!applies(*system, Analysis::Thresholds)) return found;
    for (const LongRunTarget& target : long_run_targets(*system)) {
        if (target.kind != LongRunTarget::Kind::ReproductionNumber) continue;
        found.push_back({target.name,
                         [value = LongRunValue(system, target, cancelled)](const Values& values) {
                             return value.at(values).value;
                         },
                         true});
    }
    const Quantity* lever = session.model->lever();
    if (lever == nullptr || !system->uses(lever->name)) return found;
    ThresholdTracker tracker{system, infected_variables(epidemics_of(*system)), lever->name,
                             session.range(lever->name)};
    tracker.options = {.time_scale = session.model->end_time, .cancelled = cancelled};
    const Thresholds now = find_thresholds({system, session.settings.values}, tracker.infected,
                                           lever->name, tracker.range, tracker.options);
    // An outbreak that burns out has only the threshold of its invasion.
    const std::optional<double> known =
        now.elimination() || now.lasts_at_low_end ? now.elimination() : now.invasion();
    if (!known || now.has_gaps) return found;
    tracker.known = *known;
    tracker.of_invasion = std::ranges::count(now.invades, *known, &Crossing::value) > 0;
    found.push_back({"threshold", tracker, false, tracker.range.low});
    return found;
}

}  // namespace ecophase
