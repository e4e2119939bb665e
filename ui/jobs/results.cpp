#include "ui/jobs/results.h"

#include "core/model/domain.h"
#include "core/text/headline.h"

namespace ecophase::ui {
namespace {

using namespace std::chrono_literals;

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

class Computation {
public:
    Computation(const Request& request, const Job& job, const std::function<void(Results)>& publish)
        : request_(request), job_(job), publish_(publish), results_{request.session} {}

    void run() {
        take_over_what_holds();
        trace_orbits();
        trace_ghosts();
        if (!results_.web && why_not_shown(*results_.system, ViewKind::Web).empty())
            results_.web = std::make_shared<const FoodWeb>(
                food_web(*results_.system, switched_off(request_.session)));
        Field field = results_.field();
        if (!results_.study) study(field);
        show();
        if (results_.fate_known) return;
        Study whole = *results_.study;
        add_fate(whole, field, field.start(),
                 {results_.model().end_time, thorough_fate_steps / cost(), job_.superseded});
        results_.study = std::make_shared<const Study>(std::move(whole));
        results_.fate_known = true;
        show();
    }

private:
    /// How much dearer a step is than that of a small model.
    [[nodiscard]] std::size_t cost() const { return 1 + results_.system->size() / 8; }

    void take_over_what_holds() {
        const Session& session = request_.session;
        const Results* old = request_.previous.get();
        if (old == nullptr || old->session.model != session.model ||
            old->system->variant() != session.settings.variant ||
            old->system->without() != session.settings.without ||
            old->system->model().domain != domain_in_force(*old->system, session)) {
            results_.system = system_in_force(session);
            results_.diseases =
                std::make_shared<const std::vector<Epidemic>>(epidemics(*results_.system));
            return;
        }
        results_.system = old->system;
        results_.diseases = old->diseases;
        if (switched_off(old->session) == switched_off(session)) results_.web = old->web;
        if (old->session.pins == session.pins &&
            old->session.settings.end_time == session.settings.end_time &&
            std::ranges::none_of(old->ghosts, [](const auto& ghost) {
                return ghost->orbit.end.reason == StopReason::Cancelled;
            })) {
            results_.ghosts = old->ghosts;
        }
        if (old->session.views.close_up == session.views.close_up) previous_limits_ = &old->limits;
        if (old->session.settings != session.settings || old->session.stages != session.stages)
            return;
        const auto whole = [](const auto& orbit) {
            return orbit->end.reason != StopReason::Cancelled;
        };
        if (whole(old->orbit)) results_.orbit = old->orbit;
        if (whole(old->orbit) || session.stages.empty()) {
            results_.study = old->study;
            results_.fate_known = old->fate_known;
        }
        for (std::size_t k = 0; k < std::min(session.extra_starts.size(), old->extra_orbits.size());
             ++k) {
            if (session.extra_starts[k] != old->session.extra_starts[k] ||
                !whole(old->extra_orbits[k]))
                break;
            results_.extra_orbits.push_back(old->extra_orbits[k]);
        }
    }

    void trace_orbits() {
        const Session& session = request_.session;
        const auto trace = [&](Values start, std::size_t steps) {
            start.insert(session.settings.values.begin(), session.settings.values.end());
            return std::make_shared<const Orbit>(
                trace_orbit(legs_of(results_.system, session.settings, session.stages),
                            results_.system->start(start),
                            {.max_steps = steps / cost(), .cancelled = job_.cancelled}));
        };
        if (!results_.orbit) results_.orbit = trace({}, most_steps_drawn);
        for (std::size_t k = results_.extra_orbits.size(); k < session.extra_starts.size(); ++k) {
            results_.extra_orbits.push_back(trace(session.extra_starts[k], most_steps_drawn / 16));
        }
        results_.values = values_at_last_change(*results_.system, session.settings.values,
                                                *results_.orbit, session.last_change());
        results_.changes = change_marks(results_.model(), session.settings, session.stages);
    }

    void trace_ghosts() {
        const Session& session = request_.session;
        for (const Pin& pin : session.pins)
            results_.ghost_labels.push_back(pin_label(session, pin));
        for (std::size_t k = results_.ghosts.size(); k < session.pins.size(); ++k) {
            Settings settings = session.pins[k].settings;
            settings.end_time = session.settings.end_time;
            const auto own = make_system(results_.system->shared_model(), settings);
            Orbit orbit = trace_orbit(
                legs_of(own, settings, session.pins[k].stages), own->start(settings.values),
                {.max_steps = most_steps_drawn / 4 / cost(), .cancelled = job_.cancelled});
            Ghost ghost{{orbit.times, {}, orbit.end}, results_.system->indices(own->names())};
            for (const std::string& name : results_.system->names()) {
                const auto i = own->index(name);
                ghost.orbit.series.push_back(i ? std::move(orbit.series[*i])
                                               : std::vector<double>(orbit.size()));
            }
            results_.ghosts.push_back(std::make_shared<const Ghost>(std::move(ghost)));
        }
    }

    void study(Field& field) {
        // The orbit does not wait for slow equilibria.
        const auto due = std::chrono::steady_clock::now() + 30ms;
        bool shown = false;
        const Cancellation show_if_slow = [&] {
            const bool cancelled = job_.cancelled();
            if ((cancelled || std::chrono::steady_clock::now() > due) &&
                !std::exchange(shown, true))
                show();
            return cancelled;
        };
        Study found = study_equilibria(field, *results_.diseases,
                                       {results_.session.settings.end_time, true, show_if_slow});
        add_fate(found, field, field.start(),
                 {results_.model().end_time, quick_fate_steps / cost(), {}});
        results_.fate_known =
            found.fate.outcome != Outcome::Unsettled || field.system().depends_on_time();
        results_.study = std::make_shared<const Study>(std::move(found));
    }

    void show() {
        Field field = results_.field();
        const Study* found = results_.study.get();
        std::vector<const Orbit*> orbits{results_.orbit.get()};
        for (const auto& extra : results_.extra_orbits) orbits.push_back(extra.get());
        for (const auto& ghost : results_.ghosts) orbits.push_back(&ghost->orbit);
        results_.limits = fit_limits(
            field.system(), orbits, found != nullptr ? &found->equilibria : nullptr,
            previous_limits_, request_.held || found == nullptr, results_.session.views.close_up);
        slice(field);
        if (results_.fate_known) {
            results_.headline =
                what_happens(field, *results_.diseases, *found, results_.orbit->end);
            results_.caveats = caveats(field, *results_.diseases, *found, results_.orbit->end);
        } else if (results_.stopped_early()) {
            results_.headline = describe(results_.orbit->end, field.system(), true);
        }
        publish_(results_);
    }

    void slice(Field& field) {
        const Indices axes = axis_variables(field.system(), results_.session.views.plane, 2);
        if (axes.empty()) return;
        const bool settled = results_.study && results_.study->fate.settled();
        const OrbitEnd& end = results_.orbit->end;
        const State through = settled                    ? results_.study->fate.mean
                              : results_.stopped_early() ? field.start()
                                                         : end.state;
        results_.slice = std::make_shared<const Slice>(slice_flow(
            field, {{axes[0], axes[1]}, results_.plane_viewport(axes), through, end.time}));
    }

    const Request& request_;
    const Job& job_;
    const std::function<void(Results)>& publish_;
    Results results_;
    const AxisLimits* previous_limits_ = nullptr;
};

}  // namespace

double Results::value_at(const std::string& parameter, double time) const {
    const auto stage = std::ranges::find_if(
        session.stages, [&](const Stage& earlier) { return time < earlier.until; });
    return stage == session.stages.end() ? session.value(parameter)
                                         : stage->parameters.at(parameter);
}

bool Results::stopped_early() const {
    return orbit->end.reason != StopReason::Done && orbit->end.reason != StopReason::Cancelled;
}

Viewport Results::plane_viewport(const Indices& variables) const {
    const auto zoom = session.views.zooms.find(ViewKind::Plane);
    if (zoom != session.views.zooms.end()) return zoom->second;
    return {padded(limits.variables[variables[0]]), padded(limits.variables[variables[1]])};
}

void compute_results(const Request& request, const Job& job,
                     const std::function<void(Results)>& publish) {
    Computation(request, job, publish).run();
}

Range padded(Range range) {
    return {range.low - 0.04 * range.width(), range.high + 0.04 * range.width()};
}

}  // namespace ecophase::ui
