#include "core/text/decision_values.h"

#include <array>
#include <cmath>

#include "core/analysis/estimation/fit.h"
#include "core/analysis/management/optimal_control.h"
#include "core/analysis/management/yield_curve.h"
#include "core/expression/input_error.h"

namespace ecophase {
namespace {

constexpr std::array<const char*, 4> fit_prefixes{"fit_", "fit_se_", "fit_low_", "fit_high_"};

}  // namespace

std::set<std::string> decision_value_names(const Session& session) {
    std::set<std::string> names{"yield",
                                "msy",
                                "msy_yield",
                                "mey",
                                "mey_yield",
                                "mey_profit",
                                "cure",
                                "cure_yield",
                                "schedule_total",
                                "schedule_constant",
                                "schedule_constant_total"};
    if (!session.data.table) return names;
    names.insert({"misfit", "fit_misfit"});
    std::vector<std::string> fitted = session.data.free;
    fitted.insert(fitted.end(), {"R0", "threshold"});
    for (const std::string& name : fitted) {
        for (const char* prefix : fit_prefixes) names.insert(prefix + name);
    }
    return names;
}

DecisionValues::DecisionValues(const Session& session, std::shared_ptr<const System> system,
                               Cancellation cancelled)
    : session_(session), system_(std::move(system)), cancelled_(std::move(cancelled)) {}

double DecisionValues::get(const std::string& name) {
    using Analyse = void (DecisionValues::*)();
    constexpr std::array<std::pair<const char*, Analyse>, 5> by_prefix{
        {{"misfit", &DecisionValues::add_misfit},
         {"fit_", &DecisionValues::add_fit},
         {"yield", &DecisionValues::add_yield},
         {"schedule_", &DecisionValues::add_schedule},
         {"", &DecisionValues::add_yield_curve}}};
    for (const auto& [prefix, analyse] : by_prefix) {
        if (!name.starts_with(prefix)) continue;
        try {
            if (tried_.insert(prefix).second) (this->*analyse)();
        } catch (const InputError&) {
            // The step is then marked as faulty, for a number that has no value.
        }
        break;
    }
    return known_.contains(name) ? known_.at(name) : NAN;
}

void DecisionValues::add_misfit() {
    const auto measured =
        std::make_shared<const Measurements>(measurements_of(session_.data, *system_));
    const Samples samples =
        Sampler(system_, measured->formulas())
            .at(measured->times, session_.settings, session_.stages, {.cancelled = cancelled_});
    known_["misfit"] = misfit_of(measured, session_.data.loss, samples).total.value_or(NAN);
}

void DecisionValues::add_fit() {
    const FitOptions options{.cancelled = cancelled_};
    std::optional<Fit> standing = assess_fit(session_, options);
    const Fit fit = standing ? std::move(*standing) : fit_data(session_, options);
    if (fit.estimates.empty()) return;
    known_["fit_misfit"] = fit.misfit.total.value_or(NAN);
    for (const bool derived : {false, true}) {
        for (const FittedValue& fitted : derived ? fit.derived : fit.estimates) {
            const std::string name = derived && fitted.name == "r0" ? "R0" : fitted.name;
            const std::array<std::optional<double>, 4> values{fitted.value, fitted.se, fitted.low,
                                                              fitted.high};
            for (std::size_t k = 0; k < values.size(); ++k)
                known_.emplace(fit_prefixes.at(k) + name, values.at(k).value_or(NAN));
        }
    }
}

void DecisionValues::add_yield() {
    const LongRunTarget target = chosen_target(*system_, "yield");
    if (target.name == "yield" && applies(*system_, Analysis::Yield))
        known_["yield"] = LongRunValue(system_, target, cancelled_)
                              .at(session_.settings.values)
                              .value.value_or(NAN);
}

void DecisionValues::add_yield_curve() {
    if (!applies(*system_, Analysis::Yield)) return;
    const std::string& harvest = session_.model->harvest()->name;
    const YieldCurve curve =
        trace_yield(session_, system_, harvest, session_.range(harvest), cancelled_);
    const auto add = [&](const std::string& name, const std::optional<BestHarvest>& best) {
        if (!best) return;
        known_[name] = best->point.value;
        known_[name + "_yield"] = best->point.yield.value_or(NAN);
        known_[name + "_profit"] = best->point.profit(curve.aims).value_or(NAN);
    };
    add("msy", curve.most_yield);
    add("mey", curve.most_profit);
    add("cure", curve.cure);
}

void DecisionValues::add_schedule() {
    const std::optional<std::string> parameter = leading_slider(*system_, {}, false);
    if (!parameter || !applies(*system_, Analysis::Control)) return;
    const OptimalControl found =
        find_optimal_control(session_, system_, *parameter, session_.range(*parameter),
                             chosen_goal(session_, *system_, *parameter), cancelled_);
    if (found.failure) return;
    known_["schedule_total"] = found.objective;
    known_["schedule_constant"] = found.best_constant;
    known_["schedule_constant_total"] = found.constant_objective;
}

}  // namespace ecophase
