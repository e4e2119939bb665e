#include "ui/jobs/pipeline.h"

#include <QCoreApplication>

#include "core/text/epidemic_words.h"
#include "core/text/map_words.h"
#include "core/text/point_words.h"

namespace ecophase::ui {

using namespace std::chrono_literals;

Pipeline::Pipeline(const Document& document)
    : document_(document),
      thresholds_([this] { refresh(); }, 250ms, QThread::IdlePriority),
      evidence_([this] { refresh(); }, 250ms, QThread::IdlePriority),
      claims_([this] { refresh(); }, 0ms, QThread::IdlePriority),
      diagram_([this] { refresh(); }, 400ms, QThread::IdlePriority),
      map_([this] { refresh(); }, 150ms, QThread::IdlePriority),
      jobs_(list_jobs()),
      live_(60ms) {
    connect(&live_, &Worker::failed, this, &Pipeline::failed);
    for (const JobRow& row : jobs_)
        connect(&row.job.worker(), &Worker::failed, this, &Pipeline::failed);
    connect(&document, &Document::changed, this, &Pipeline::request);
    connect(&document, &Document::look_changed, this, [this] {
        if (document_.selection() && scene_.selection != document_.selection()) request();
        // A moved slider changes nothing on screen until its results arrive.
        if (scene_.views != document_.session().views ||
            scene_.selection != document_.selection() || scene_.cursor != document_.cursor() ||
            scene_.secrecy != document_.secrecy())
            refresh();
    });
    request();
}

std::vector<Pipeline::JobRow> Pipeline::list_jobs() {
    using Subject = JobRow::Subject;
    return {
        {thresholds_, Subject::System, &Pipeline::ask_thresholds,
         [this] {
             scene_.thresholds = scene_.secrecy == Secrecy::None ? thresholds_.answer() : nullptr;
             scene_.thresholds_fresh = thresholds_.fresh();
         }},
        {diagram_, Subject::System, &Pipeline::ask_diagram,
         [this] {
             scene_.diagram = diagram_.answer();
             scene_.diagram_fresh = diagram_.fresh();
         }},
        {map_, Subject::System, &Pipeline::ask_map,
         [this] {
             scene_.atlas = map_.answer();
             scene_.atlas_fresh = map_.fresh();
             scene_.map_stopped = document_.map_stopped();
         }},
        {evidence_, Subject::System, &Pipeline::ask_evidence,
         [this] {
             scene_.evidence = evidence_.answer();
             scene_.evidence_fresh = evidence_.fresh();
         }},
        {claims_, Subject::Model, &Pipeline::ask_claims,
         [this] { scene_.findings = claims_.answer(); }},
    };
}

bool Pipeline::idle() const {
    return live_.idle() &&
           std::ranges::all_of(jobs_, [](const JobRow& row) { return row.job.worker().idle(); });
}

void Pipeline::finish() {
    while (!idle())
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents |
                                        QEventLoop::ExcludeUserInputEvents);
}

void Pipeline::want(Extra extra, bool wanted) {
    if (wanted) {
        wanted_.insert(extra);
    } else {
        wanted_.erase(extra);
    }
    if (const auto results = scene_.results) receive(results);
}

void Pipeline::request() {
    Request wanted{document_.session(), scene_.results, document_.dragging()};
    if (const auto& row = document_.selection()) wanted.detailed = row->present;
    live_.submit([this, asked = std::move(wanted)](const Job& job) {
        compute_results(asked, job, [&](Results results) {
            job.deliver([this, shared = std::make_shared<const Results>(std::move(results))] {
                receive(shared);
            });
        });
    });
}

void Pipeline::receive(const std::shared_ptr<const Results>& results) {
    if (results->session.model != document_.session().model) return;
    const auto old = std::exchange(scene_.results, results);
    const bool same_model = old && old->session.model == results->session.model;
    const bool same_system = old && old->system == results->system;
    for (const JobRow& row : jobs_) {
        if (!(row.subject == JobRow::Subject::Model ? same_model : same_system)) row.job.forget();
        if (!(this->*row.ask)()) row.job.stop();
    }
    refresh();
}

Pipeline::SweepQuestion Pipeline::sweep_along(const std::vector<std::string>& names) const {
    const Session& session = scene_.results->session;
    SweepQuestion question{scene_.results->values};
    for (const std::string& name : names) {
        question.values.erase(name);
        question.axes.push_back({name, session.range(name)});
    }
    return question;
}

bool Pipeline::shows(Analysis analysis) const {
    return is_shown(*scene_.results->system, scene_.results->session.views, analysis);
}

bool Pipeline::ask_thresholds() {
    const auto results = scene_.results;
    const std::optional<std::string> lever = lever_of(*results);
    if (!lever) return false;
    SweepQuestion question = sweep_along({*lever});
    question.fatal = is_fatal(*results);
    thresholds_.ask(question, [results, name = *lever](const Job& job, const auto& publish) {
        publish(study_thresholds(*results, name, job.cancelled));
    });
    return true;
}

bool Pipeline::ask_diagram() {
    const auto results = scene_.results;
    const auto parameter = swept_parameter(*results->system, results->session.views);
    if (!parameter || !shows(Analysis::Branches)) return false;
    if (diagram_.answer() && diagram_.answer()->parameter != *parameter) diagram_.forget();
    const SweepQuestion question = sweep_along({*parameter});
    // A diagram with cycles stays, faded, until its successor has its own.
    const bool had_cycles = diagram_.answer() && !diagram_.answer()->cycles.empty();
    diagram_.ask(question, [results, had_cycles, axis = question.axes[0]](const Job& job,
                                                                          const auto& publish) {
        Diagram diagram = trace_branches(results->field(), axis.name, axis.range, job.cancelled);
        if (!had_cycles || job.superseded()) publish(diagram);
        add_cycles(diagram, results->field(), job.superseded);
        publish(diagram);
    });
    return true;
}

bool Pipeline::ask_map() {
    const auto results = scene_.results;
    const Views& views = results->session.views;
    const auto names = map_axes(*results->system, views);
    if (names && map_.answer() &&
        (map_.answer()->axes[0].name != names->at(0) ||
         map_.answer()->axes[1].name != names->at(1)))
        map_.forget();
    if (!names || !shows(Analysis::Fate)) return false;
    SweepQuestion question = sweep_along({names->begin(), names->end()});
    question.measure = views.map_measure;
    for (MapAxis& axis : question.axes) axis.count = views.map_cells;
    if (document_.map_stopped()) return false;
    map_.ask(question, [results, question](const Job& job, const auto& publish) {
        // The map's own threads must give way to the sliders too.
        const Cancellation cancelled = [&job] {
            thread_local bool lowered = false;
            if (!std::exchange(lowered, true))
                QThread::currentThread()->setPriority(QThread::IdlePriority);
            return job.cancelled();
        };
        fill_worded_map(results->field(), {{question.axes[0], question.axes[1]}, {}, 0, cancelled},
                        question.measure, publish);
    });
    return true;
}

bool Pipeline::ask_evidence() {
    const auto results = scene_.results;
    if (!wanted_.contains(Extra::Evidence) || !results->fate_known ||
        results->orbit->end.reason == StopReason::Cancelled)
        return false;
    evidence_.ask(results->orbit, [results](const Job& job, const auto& publish) {
        Field field = results->field();
        publish(gather_evidence(
            field, results->orbit->from(results->session.last_change()), *results->study,
            {.time_scale = results->model().end_time, .cancelled = job.cancelled}));
    });
    return true;
}

bool Pipeline::ask_claims() {
    if (!wanted_.contains(Extra::Claims)) return false;
    const auto model = scene_.results->session.model;
    claims_.ask(model, [model](const Job& job, const auto& publish) {
        std::vector<Finding> findings;
        for (const Claim& claim : model->claims) {
            findings.push_back(recompute(model, claim, model->defaults(), job.cancelled));
            publish(findings);
        }
    });
    return true;
}

void Pipeline::refresh() {
    const Results* results = scene_.results.get();
    scene_.views = document_.session().views;
    scene_.selection = document_.selection();
    scene_.cursor = document_.cursor();
    scene_.secrecy = document_.secrecy();
    for (const JobRow& row : jobs_) row.show();
    scene_.advice = scene_.thresholds ? advice_sentence(*results, *scene_.thresholds) : "";
    emit updated();
}

}  // namespace ecophase::ui
