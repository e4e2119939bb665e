// The background jobs of the pipeline that lead from data to a decision.
#include "core/expression/input_error.h"
#include "ui/jobs/pipeline.h"

namespace ecophase::ui {
namespace {

/// As the verdict takes it: from the last change in mid-run on.
Session going_on(const Results& results) {
    Session session = results.session;
    session.settings.values = results.values;
    session.stages.clear();
    return session;
}

template <typename Finding, typename Work>
Attempt<Finding> attempt_of(const Work& work) {
    try {
        return {work(), {}};
    } catch (const InputError& error) {
        return {{}, error.what()};
    }
}

FitOptions fit_options(const Job& job, const std::function<void(Attempt<Fit>)>& publish) {
    return {.cancelled = in_the_background(job.superseded),
            .on_the_way =
                [&publish](const Fit& so_far) {
                    publish({so_far, {}});
                },
            .round_values = true};
}

}  // namespace

bool Pipeline::ask_fit_search() {
    if (document_.fit_number() == 0) return false;
    fit_search_.ask(document_.fit_number(), [session = document_.session()](const Job& job,
                                                                            const auto& publish) {
        publish(attempt_of<Fit>([&] { return fit_data(session, fit_options(job, publish)); }));
    });
    return true;
}

bool Pipeline::ask_fit_check() {
    const auto results = scene_.results;
    const Session& session = results->session;
    const auto& searched = fit_search_.answer();
    if (!results->data || !results->data->measured || session.data.free.empty() ||
        document_.dragging() ||
        (searched && searched->found && searched->found->finished &&
         searched->found->holds_for(session)))
        return false;
    fit_check_.ask({session.settings, session.stages, session.data},
                   [results](const Job& job, const auto& publish) {
                       publish(attempt_of<Fit>([&] {
                           return assess_fit(results->session, fit_options(job, publish));
                       }));
                   });
    return true;
}

void Pipeline::show_fit() {
    const std::size_t number = document_.fit_number();
    scene_.fitting = number > 0;
    scene_.fit_search =
        fit_search_.was_asked(number) && fit_search_.fresh() ? fit_search_.answer() : nullptr;
    scene_.fit = nullptr;
    for (const auto& attempt : {fit_check_.answer(), fit_search_.answer()}) {
        const Fit* fit = attempt && attempt->found ? &*attempt->found : nullptr;
        if (fit != nullptr && fit->misfit.measured && scene_.results &&
            fit->holds_for(scene_.results->session) && (!scene_.fit || fit->finished))
            scene_.fit = {attempt, fit};
    }
}

bool Pipeline::ask_influences() {
    // A rough answer comes first.
    static constexpr std::array<std::size_t, 2> sample_counts{100, 500};
    const auto results = scene_.results;
    if (!shows(Analysis::Sensitivity)) return false;
    const Views& views = results->session.views;
    const LongRunTarget target = chosen_target(*results->system, views.sensitivity_of);
    const bool by_rank = views.rank_correlations;
    const Ranges ranges =
        by_rank ? slider_ranges(results->session, *results->system, target) : Ranges();
    if (const auto& last = influences_.answer();
        last && (last->target.name != target.name || last->ranks.has_value() != by_rank))
        influences_.forget();
    std::vector<std::string> varied;
    for (const auto& [name, range] : ranges) varied.push_back(name);
    SweepQuestion question = sweep_along(varied);
    question.measure = target.name;
    influences_.ask(question, [=](const Job& job, const auto& publish) {
        const Session session = going_on(*results);
        const Cancellation cancelled = in_the_background(job.cancelled);
        if (!by_rank)
            return publish(
                {target, find_elasticities(session, results->system, target, cancelled), {}});
        for (const std::size_t samples : sample_counts)
            publish({target,
                     {},
                     find_rank_correlations(
                         session, results->system, target,
                         {ranges, std::max(samples, 2 * fewest_rank_samples(ranges.size())), 1,
                          cancelled})});
    });
    return true;
}

bool Pipeline::ask_yield() {
    const auto results = scene_.results;
    if (!shows(Analysis::Yield)) {
        yield_.forget();
        return false;
    }
    const Aims& aims = results->session.aims;
    const SweepQuestion question = sweep_along({results->model().harvest()->name});
    yield_.ask({question, {aims.price, aims.cost}},
               [results, axis = question.axes[0]](const Job& job, const auto& publish) {
                   publish(trace_yield(going_on(*results), results->system, axis.name, axis.range,
                                       in_the_background(job.cancelled)));
               });
    return true;
}

bool Pipeline::ask_control() {
    const auto results = scene_.results;
    const std::optional<std::string> parameter = leading_slider(*results->system, {}, false);
    if (!parameter || !shows(Analysis::Control)) return false;
    const Session& session = results->session;
    SweepQuestion question{session.settings.values, {{*parameter, session.range(*parameter)}}};
    question.values.erase(*parameter);
    question.values[time_name] = session.settings.end_time;
    control_.ask({question, session.aims}, [results, axis = question.axes[0]](const Job& job,
                                                                              const auto& publish) {
        const Session& asked = results->session;
        const auto search = [&] {
            return find_optimal_control(asked, results->system, axis.name, axis.range,
                                        chosen_goal(asked, *results->system, axis.name),
                                        in_the_background(job.cancelled));
        };
        publish(
            {attempt_of<OptimalControl>(search), usual_goals(asked, *results->system, axis.name)});
    });
    return true;
}

}  // namespace ecophase::ui
