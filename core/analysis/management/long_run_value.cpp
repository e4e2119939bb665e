#include "core/analysis/management/long_run_value.h"

#include <algorithm>
#include <cmath>

#include "core/analysis/epidemic/yield.h"
#include "core/analysis/fate/orbit_integral.h"
#include "core/analysis/study/readings.h"
#include "core/analysis/study/reproduction.h"
#include "core/model/initial_values.h"
#include "core/model/lags.h"
#include "core/model/timing.h"

namespace ecophase {

std::vector<LongRunTarget> long_run_targets(const System& system) {
    using Kind = LongRunTarget::Kind;
    const std::vector<Epidemic>& diseases = epidemics_of(system);
    std::vector<LongRunTarget> targets;
    for (std::size_t k = 0; k < diseases.size(); ++k)
        targets.push_back(
            {k == 0 ? "r0" : "r0_" + diseases[k].disease().name, Kind::ReproductionNumber, k});
    for (const Reading& reading : readings_of(system, diseases)) {
        const auto disease = std::ranges::find_if(
            diseases, [&](const Epidemic& e) { return &e.disease() == reading.disease; });
        const auto counts = [&](std::size_t i) {
            return symbols(reading.formula).contains(system.names()[i]);
        };
        // A tally has no mean.
        if (reading.kind == Reading::Kind::Formula && std::ranges::any_of(system.tallies(), counts))
            continue;
        targets.push_back({reading.name,
                           reading.kind == Reading::Kind::Prevalence ? Kind::Prevalence
                           : reading.kind == Reading::Kind::Yield    ? Kind::Yield
                                                                     : Kind::Formula,
                           static_cast<std::size_t>(disease - diseases.begin()), reading.formula});
    }
    for (std::size_t i = 0; i < system.size(); ++i)
        targets.push_back({system.names()[i], Kind::Variable, i});
    std::ranges::stable_sort(targets, {}, &LongRunTarget::kind);
    return targets;
}

LongRunTarget chosen_target(const System& system, const std::string& name) {
    const std::vector<LongRunTarget> targets = long_run_targets(system);
    const LongRunTarget* named = find_named(targets, name);
    return named != nullptr ? *named : targets.at(0);
}

LongRunValue::LongRunValue(std::shared_ptr<const System> system, LongRunTarget target,
                           const Cancellation& cancelled)
    : system_(std::move(system)),
      target_(std::move(target)),
      program_(std::make_shared<const Program>(compiled_with_lags(*system_, {target_.formula}))),
      options_{.time_scale = system_->model().end_time, .cancelled = cancelled} {}

LongRunValue::Found LongRunValue::at(const Values& values) const {
    using Kind = LongRunTarget::Kind;
    throw_if_cancelled(options_.cancelled);
    Field field(system_, values);
    if (timing_fault(field))
        return {{}, {.outcome = Outcome::Diverged, .stop = StopReason::BadTiming}};
    const std::vector<Epidemic>& diseases = epidemics_of(*system_);
    if (target_.kind == Kind::ReproductionNumber) {
        const NextGeneration found =
            basic_reproduction(field, diseases, {.completeness = Completeness::Searched}, options_)
                .at(target_.index)
                .generation;
        return {found.why_not ? std::nullopt : found.r0, {}, found.why_not};
    }
    Found found{{}, find_fate(field, field.start(), options_)};
    const Fate& fate = found.fate;
    // A stock that has run out yields nothing more.
    if (fate.collapsed() && (target_.kind == Kind::Yield ||
                             (target_.kind == Kind::Variable && fate.culprit == target_.index)))
        found.value = 0;
    if (!fate.settled()) return found;
    double value = NAN;
    switch (target_.kind) {
    case Kind::Prevalence:
        value = diseases[target_.index].prevalence(fate.mean).value_or(NAN);
        break;
    case Kind::Yield: value = long_run_yield(field, *program_, fate); break;
    case Kind::Variable:
        value = (system_->is_tally(target_.index) ? fate.state : fate.mean)[target_.index];
        break;
    default: value = long_run_mean(field, *program_, fate);
    }
    if (std::isfinite(value)) found.value = value;
    return found;
}

Values with_changes(const Session& session, const Values& changes) {
    Values values = session.settings.values;
    for (const auto& [name, value] : changes) values.at(name) = value;
    follow_formulas(*session.model, session.settings.values, changes, values);
    return values;
}

}  // namespace ecophase
