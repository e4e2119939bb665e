#include "ui/jobs/pipeline.h"

#include <QCoreApplication>

#include "core/text/headline.h"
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
      live_(60ms) {
    for (const Worker* worker : workers())
        connect(worker, &Worker::failed, this, &Pipeline::failed);
    connect(&document, &Document::changed, this, &Pipeline::request);
    connect(&document, &Document::look_changed, this, [this] {
        // A moved slider changes nothing on screen until its results arrive.
        if (scene_.views != document_.session().views ||
            scene_.selection != document_.selection() || scene_.cursor != document_.cursor() ||
            scene_.secrecy != document_.secrecy())
            refresh();
    });
    request();
}

std::vector<const Worker*> Pipeline::workers() const {
    return {&live_,
            &thresholds_.worker(),
            &evidence_.worker(),
            &claims_.worker(),
            &diagram_.worker(),
            &map_.worker()};
}

bool Pipeline::idle() const { return std::ranges::all_of(workers(), &Worker::idle); }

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
    if (scene_.results) receive(scene_.results);
}

void Pipeline::request() {
    live_.submit([this, asked = Request{document_.session(), scene_.results, document_.dragging()}](
                     const Job& job) {
        compute_results(asked, job, [&](Results results) {
            job.deliver([this, shared = std::make_shared<const Results>(std::move(results))] {
                receive(shared);
            });
        });
    });
}

void Pipeline::receive(const std::shared_ptr<const Results>& results) {
    if (results->session.model != document_.session().model) return;
    if (!scene_.results || scene_.results->system != results->system) {
        thresholds_.forget();
        evidence_.forget();
        diagram_.forget();
        map_.forget();
    }
    if (!scene_.results || scene_.results->session.model != results->session.model)
        claims_.forget();
    scene_.results = results;
    ask_thresholds();
    ask_diagram();
    ask_map();
    if (wanted_.contains(Extra::Evidence)) ask_evidence();
    if (wanted_.contains(Extra::Claims)) ask_claims();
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

bool Pipeline::shows(ViewKind view) const {
    return std::ranges::count(visible_views(*scene_.results->system, scene_.results->session.views),
                              view) > 0;
}

void Pipeline::ask_thresholds() {
    const auto results = scene_.results;
    const Quantity* harvest = results->model().harvest();
    const auto lever = harvest != nullptr
                           ? harvest->name
                           : swept_parameter(*results->system, results->session.views);
    if (!lever || results->diseases->empty()) return;
    const SweepQuestion question = sweep_along({*lever});
    thresholds_.ask(
        question, [results, axis = question.axes[0]](const Job& job, const auto& publish) {
            publish(find_thresholds(
                results->field(), infected_variables(*results->diseases), axis.name, axis.range,
                {.time_scale = results->model().end_time, .cancelled = job.cancelled}));
        });
}

void Pipeline::ask_diagram() {
    const auto results = scene_.results;
    const auto parameter = swept_parameter(*results->system, results->session.views);
    if (!parameter || !shows(ViewKind::Diagram)) return diagram_.stop();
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
}

void Pipeline::ask_map() {
    const auto results = scene_.results;
    const Views& views = results->session.views;
    const auto names = map_axes(*results->system, views);
    if (names && map_.answer() &&
        (map_.answer()->axes[0].name != names->at(0) ||
         map_.answer()->axes[1].name != names->at(1)))
        map_.forget();
    if (!names || !shows(ViewKind::Map)) return map_.stop();
    SweepQuestion question = sweep_along({names->begin(), names->end()});
    question.measure = views.map_measure;
    for (MapAxis& axis : question.axes) axis.count = views.map_cells;
    if (document_.map_stopped()) return map_.stop();
    map_.ask(question, [results, question](const Job& job, const auto& publish) {
        // The map's own threads must give way to the sliders too.
        const Cancellation cancelled = [&job] {
            thread_local bool lowered = false;
            if (!std::exchange(lowered, true))
                QThread::currentThread()->setPriority(QThread::IdlePriority);
            return job.cancelled();
        };
        fill_outcome_map(results->field(), {{question.axes[0], question.axes[1]}, {}, 0, cancelled},
                         question.measure, publish);
    });
}

void Pipeline::ask_evidence() {
    const auto results = scene_.results;
    if (!results->fate_known || results->orbit->end.reason == StopReason::Cancelled) return;
    evidence_.ask(results->orbit, [results](const Job& job, const auto& publish) {
        Field field = results->field();
        publish(gather_evidence(
            field, results->orbit->from(results->session.last_change()), *results->study,
            {.time_scale = results->model().end_time, .cancelled = job.cancelled}));
    });
}

void Pipeline::ask_claims() {
    const auto model = scene_.results->session.model;
    claims_.ask(model, [model](const Job& job, const auto& publish) {
        std::vector<Finding> findings;
        for (const Claim& claim : model->claims) {
            findings.push_back(recompute(model, claim, model->defaults(), job.cancelled));
            publish(findings);
        }
    });
}

void Pipeline::refresh() {
    const Results* results = scene_.results.get();
    scene_.views = document_.session().views;
    scene_.selection = document_.selection();
    scene_.cursor = document_.cursor();
    scene_.secrecy = document_.secrecy();
    scene_.thresholds = scene_.secrecy == Secrecy::None ? thresholds_.answer() : nullptr;
    scene_.thresholds_fresh = thresholds_.fresh();
    scene_.evidence = evidence_.answer();
    scene_.evidence_fresh = evidence_.fresh() && results->fate_known;
    scene_.findings = claims_.answer();
    scene_.diagram = diagram_.answer();
    scene_.diagram_fresh = diagram_.fresh();
    scene_.atlas = map_.answer();
    scene_.atlas_fresh = map_.fresh();
    scene_.map_stopped = document_.map_stopped();
    scene_.advice.clear();
    if (scene_.thresholds && results->fate_known) {
        scene_.advice = what_would_change(results->field(), *results->diseases, *results->study,
                                          *scene_.thresholds);
    }
    emit updated();
}

}  // namespace ecophase::ui
