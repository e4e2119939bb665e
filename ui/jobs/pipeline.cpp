#include "ui/jobs/pipeline.h"

#include <QCoreApplication>

#include "core/analysis/headline.h"

namespace ecophase::ui {

using namespace std::chrono_literals;

Pipeline::Pipeline(const Document& document)
    : document_(document),
      thresholds_([this] { refresh(); }, 250ms, QThread::IdlePriority),
      evidence_([this] { refresh(); }, 250ms, QThread::IdlePriority),
      claims_([this] { refresh(); }, 0ms, QThread::IdlePriority),
      live_(60ms) {
    for (const Worker* worker : workers())
        connect(worker, &Worker::failed, this, &Pipeline::failed);
    connect(&document, &Document::changed, this, &Pipeline::request);
    connect(&document, &Document::look_changed, this, [this] {
        // A moved slider changes nothing on screen until its results arrive.
        if (scene_.views != document_.session().views || scene_.selection != document_.selection())
            refresh();
    });
    request();
}

std::vector<const Worker*> Pipeline::workers() const {
    return {&live_, &thresholds_.worker(), &evidence_.worker(), &claims_.worker()};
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
    }
    if (!scene_.results || scene_.results->session.model != results->session.model)
        claims_.forget();
    scene_.results = results;
    ask_thresholds();
    if (wanted_.contains(Extra::Evidence)) ask_evidence();
    if (wanted_.contains(Extra::Claims)) ask_claims();
    refresh();
}

void Pipeline::ask_thresholds() {
    const auto results = scene_.results;
    const Quantity* harvest = results->model().harvest();
    if (harvest == nullptr || results->diseases->empty()) return;
    // The thresholds along the harvest do not depend on where it stands.
    SweepQuestion question{results->session.settings, results->session.range(harvest->name)};
    question.first.values.erase(harvest->name);
    question.first.end_time = 0;
    thresholds_.ask(
        question, [results, harvest, range = question.second](const Job& job, const auto& publish) {
            publish(find_thresholds(
                results->field(), infected_variables(*results->diseases), harvest->name, range,
                {.time_scale = results->model().end_time, .cancelled = job.cancelled}));
        });
}

void Pipeline::ask_evidence() {
    const auto results = scene_.results;
    if (!results->fate_known || results->orbit->end.reason == StopReason::Cancelled) return;
    evidence_.ask(results->session.settings, [results](const Job& job, const auto& publish) {
        Field field = results->field();
        publish(
            gather_evidence(field, *results->orbit, *results->study,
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
    scene_.thresholds = thresholds_.answer();
    scene_.thresholds_fresh = thresholds_.fresh();
    scene_.evidence = evidence_.answer();
    scene_.evidence_fresh = evidence_.fresh() && results->fate_known;
    scene_.findings = claims_.answer();
    scene_.advice.clear();
    if (scene_.thresholds && results->fate_known) {
        scene_.advice = what_would_change(results->field(), *results->diseases, *results->study,
                                          *scene_.thresholds);
    }
    emit updated();
}

}  // namespace ecophase::ui
