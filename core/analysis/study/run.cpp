#include "core/analysis/study/run.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <utility>

#include "core/analysis/epidemic/yield.h"
#include "core/analysis/fate/orbit_integral.h"
#include "core/model/domain.h"
#include "core/model/lags.h"

namespace ecophase {
namespace {

/// About 100 MB for four variables.
constexpr std::size_t most_steps_drawn = 2'000'000;
constexpr std::size_t quick_fate_steps = 15'000;
constexpr std::size_t thorough_fate_steps = 1'500'000;

/// The parameters that are zero throughout the run.
std::set<std::string> switched_off(const Session& session) {
    std::set<std::string> names;
    for (const Quantity& parameter : session.model->parameters) {
        const auto off = [&](const Stage& stage) {
            return stage.parameters.at(parameter.name) == 0;
        };
        if (session.value(parameter.name) == 0 && std::ranges::all_of(session.stages, off))
            names.insert(parameter.name);
    }
    return names;
}

class RunStudy {
public:
    RunStudy(const Session& session, const RunOptions& options)
        : options_(options), run_{session} {}

    StudiedRun finish() && {
        take_over_what_holds();
        trace_orbits();
        trace_ghosts();
        if (!run_.web && why_not_shown(*run_.system, ViewKind::Web).empty())
            run_.web =
                std::make_shared<const FoodWeb>(food_web(*run_.system, switched_off(run_.session)));
        Field field = run_.field();
        if (!run_.study) study_quickly(field);
        add_details();
        if (!run_.fate_known) {
            report();
            Study whole = *run_.study;
            const FateOptions thorough = fate_options(thorough_fate_steps, options_.superseded);
            add_fate(whole, field, field.start(), thorough);
            adopt(field, std::move(whole), thorough);
            add_details();
        }
        if (!run_.outlook) {
            // A report on the way must not pass for the verdict.
            run_.fate_known = false;
            add_outlook(field);
        }
        run_.fate_known = true;
        return std::move(run_);
    }

private:
    /// How much dearer a step is than that of a small model.
    [[nodiscard]] std::size_t cost() const { return 1 + run_.system->size() / 8; }

    void take_over_what_holds() {
        const Session& session = run_.session;
        const StudiedRun* old = options_.previous;
        if (old == nullptr || old->session.model != session.model ||
            old->system->variant() != session.settings.variant ||
            old->system->without() != session.settings.without ||
            old->system->model().domain != domain_in_force(*old->system, session)) {
            run_.system = system_in_force(session);
            run_.diseases = std::make_shared<const std::vector<Epidemic>>(epidemics(*run_.system));
            if (const auto yield = yield_formula(*run_.system))
                run_.yield_program =
                    std::make_shared<const Program>(compiled_with_lags(*run_.system, {*yield}));
            return;
        }
        run_.system = old->system;
        run_.diseases = old->diseases;
        run_.yield_program = old->yield_program;
        if (switched_off(old->session) == switched_off(session)) run_.web = old->web;
        if (old->session.pins == session.pins &&
            old->session.settings.end_time == session.settings.end_time &&
            std::ranges::none_of(old->ghosts, [](const auto& ghost) {
                return ghost->orbit.end.reason == StopReason::Cancelled;
            })) {
            run_.ghosts = old->ghosts;
        }
        if (old->session.settings != session.settings || old->session.stages != session.stages)
            return;
        const auto whole = [](const auto& orbit) {
            return orbit->end.reason != StopReason::Cancelled;
        };
        if (whole(old->orbit)) {
            run_.orbit = old->orbit;
            run_.outlook = old->outlook;
        }
        if (whole(old->orbit) || session.stages.empty()) {
            run_.study = old->study;
            run_.reproduction = old->reproduction;
            run_.fate_known = old->fate_known;
        }
        for (std::size_t k = 0; k < std::min(session.extra_starts.size(), old->extra_orbits.size());
             ++k) {
            if (session.extra_starts[k] != old->session.extra_starts[k] ||
                !whole(old->extra_orbits[k]))
                break;
            run_.extra_orbits.push_back(old->extra_orbits[k]);
        }
    }

    void trace_orbits() {
        const Session& session = run_.session;
        const auto trace = [&](Values start, std::size_t steps) {
            start.insert(session.settings.values.begin(), session.settings.values.end());
            return std::make_shared<const Orbit>(trace_orbit(
                legs_of(run_.system, session.settings, session.stages), run_.system->start(start),
                {.max_steps = steps / cost(), .cancelled = options_.cancelled}));
        };
        if (!run_.orbit) run_.orbit = trace({}, most_steps_drawn);
        for (std::size_t k = run_.extra_orbits.size(); k < session.extra_starts.size(); ++k) {
            run_.extra_orbits.push_back(trace(session.extra_starts[k], most_steps_drawn / 16));
        }
        run_.values = values_at_last_change(*run_.system, session.settings.values, *run_.orbit,
                                            session.last_change());
    }

    void trace_ghosts() {
        const Session& session = run_.session;
        for (std::size_t k = run_.ghosts.size(); k < session.pins.size(); ++k) {
            Settings settings = session.pins[k].settings;
            settings.end_time = session.settings.end_time;
            const auto own = make_system(run_.system->shared_model(), settings);
            Orbit orbit = trace_orbit(
                legs_of(own, settings, session.pins[k].stages), own->start(settings.values),
                {.max_steps = most_steps_drawn / 4 / cost(), .cancelled = options_.cancelled});
            Ghost ghost{{orbit.times, {}, orbit.end}, run_.system->indices(own->names())};
            for (const std::string& name : run_.system->names()) {
                const auto i = own->index(name);
                ghost.orbit.series.push_back(i ? std::move(orbit.series[*i])
                                               : std::vector<double>(orbit.size()));
            }
            run_.ghosts.push_back(std::make_shared<const Ghost>(std::move(ghost)));
        }
    }

    void report() const {
        if (options_.on_the_way) options_.on_the_way(run_);
    }

    [[nodiscard]] FateOptions fate_options(std::size_t steps, Cancellation cancelled) const {
        return run_.fate_options(steps / cost(), std::move(cancelled));
    }

    /// A check for cancellation that also reports once, if the work is slow or is given up.
    [[nodiscard]] Cancellation reporting_if_slow() const {
        constexpr std::chrono::milliseconds patience(30);
        return [this, due = std::chrono::steady_clock::now() + patience,
                reported = std::make_shared<bool>()] {
            const bool cancelled = options_.cancelled && options_.cancelled();
            if ((cancelled || std::chrono::steady_clock::now() > due) &&
                !std::exchange(*reported, true))
                report();
            return cancelled;
        };
    }

    void study_quickly(Field& field) {
        Study found = study_long_run(field, *run_.diseases,
                                     {run_.session.settings.end_time, true, reporting_if_slow()},
                                     fate_options(thorough_fate_steps, options_.cancelled));
        const FateOptions quick = fate_options(quick_fate_steps, {});
        add_fate(found, field, field.start(), quick);
        adopt(field, std::move(found), quick);
        const auto unfinished = [](const BasicReproduction& number) {
            return number.generation.why_not == NoR0::OutOfSteps;
        };
        run_.fate_known = !applies(field.system(), Analysis::Fate) ||
                          (run_.study->fate.outcome != Outcome::Unsettled &&
                           std::ranges::none_of(*run_.reproduction, unfinished));
    }

    void adopt(Field& field, Study found, const FateOptions& options) {
        run_.reproduction = std::make_shared<const std::vector<BasicReproduction>>(
            basic_reproduction(field, *run_.diseases, found.equilibria, options));
        run_.study = std::make_shared<const Study>(std::move(found));
    }

    void add_details() {
        for (const EquilibriumKind& kind : run_.study->kinds) {
            if (kind.present != options_.detailed) continue;
            for (const std::size_t i : kind.points) {
                if (auto test = routh_hurwitz_at(run_.study->equilibria.points[i]))
                    run_.hurwitz[i] = std::move(*test);
            }
        }
    }

    void add_outlook(Field& field) {
        const Session& session = run_.session;
        const Itinerary itinerary{legs_of(run_.system, session.settings, session.stages),
                                  run_.system->start(session.settings.values)};
        Outlook outlook =
            find_outlook(field, *run_.diseases, *run_.study, run_.orbit->end, itinerary,
                         fate_options(thorough_fate_steps, reporting_if_slow()));
        if (run_.yield_program && !outlook.collapse) {
            const double yield = long_run_yield(field, *run_.yield_program, run_.study->fate);
            if (std::isfinite(yield)) outlook.yield = yield;
        }
        run_.outlook = std::make_shared<const Outlook>(std::move(outlook));
    }

    const RunOptions& options_;
    StudiedRun run_;
};

}  // namespace

double StudiedRun::value_at(const std::string& parameter, double time) const {
    const auto stage = std::ranges::find_if(
        session.stages, [&](const Stage& earlier) { return time < earlier.until; });
    return stage == session.stages.end() ? session.value(parameter)
                                         : stage->parameters.at(parameter);
}

FateOptions StudiedRun::fate_options(std::size_t steps, Cancellation cancelled) const {
    return {model().end_time, steps, std::move(cancelled), session.last_change(),
            orbit->past_of_last_leg};
}

bool StudiedRun::stopped_early() const {
    return orbit->end.reason != StopReason::Done && orbit->end.reason != StopReason::Cancelled;
}

StudiedRun study_run(const Session& session, const RunOptions& options) {
    return RunStudy(session, options).finish();
}

std::optional<std::string> lever_of(const StudiedRun& run) {
    if (!applies(*run.system, Analysis::Thresholds)) return std::nullopt;
    const Quantity* lever = run.model().lever();
    return lever != nullptr ? lever->name : swept_parameter(*run.system, run.session.views);
}

bool is_fatal(const StudiedRun& run) {
    return run.outlook && run.outlook->any(DiseaseCourse::KillsHosts);
}

Thresholds study_thresholds(const StudiedRun& run, const std::string& lever,
                            const Cancellation& cancelled) {
    const FateOptions options{.time_scale = run.model().end_time,
                              .cancelled = cancelled,
                              .start_time = run.session.last_change()};
    Thresholds found = find_thresholds(run.field(), infected_variables(*run.diseases), lever,
                                       run.session.range(lever), options);
    add_host_loss(found, run.field(), *run.diseases, is_fatal(run), options);
    return found;
}

std::optional<Advice> advice_for(const StudiedRun& run, const Thresholds& thresholds) {
    if (!run.outlook || run.stopped_early() || run.study->fate.outcome == Outcome::Diverged)
        return std::nullopt;
    return find_advice(*run.outlook, thresholds, run.values.at(thresholds.parameter));
}

}  // namespace ecophase
