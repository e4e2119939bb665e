#include "ui/jobs/results.h"

#include "core/text/verdict_words.h"

namespace ecophase::ui {
namespace {

void fit_axes(Results& results, const Request& request) {
    std::vector<const Orbit*> orbits{results.orbit.get()};
    for (const auto& extra : results.extra_orbits) orbits.push_back(extra.get());
    for (const auto& ghost : results.ghosts) orbits.push_back(&ghost->orbit);
    const Results* old = request.previous.get();
    const bool close_up = results.session.views.close_up;
    const bool comparable =
        old != nullptr && old->system == results.system && old->session.views.close_up == close_up;
    results.limits =
        fit_limits(*results.system, orbits, results.study ? &results.study->equilibria : nullptr,
                   comparable ? &old->limits : nullptr, request.held || !results.study, close_up);
}

void slice_plane(Results& results) {
    const Indices axes = axis_variables(*results.system, results.session.views.plane, 2);
    if (axes.empty()) return;
    Field field = results.field();
    const bool settled = results.study && results.study->fate.settled();
    const OrbitEnd& end = results.orbit->end;
    const State through = settled                   ? results.study->fate.mean
                          : results.stopped_early() ? field.start()
                                                    : end.state;
    results.slice = std::make_shared<const Slice>(
        slice_flow(field, {{axes[0], axes[1]}, results.plane_viewport(axes), through, end.time}));
}

Results ready_to_show(const StudiedRun& run, const Request& request) {
    Results results{run};
    const Session& session = run.session;
    for (const Pin& pin : session.pins) results.ghost_labels.push_back(pin_label(session, pin));
    results.changes = change_marks(run.model(), session.settings, session.stages);
    fit_axes(results, request);
    slice_plane(results);
    results.headline = paragraph(verdict_sentences(run));
    results.caveats = paragraph(caveat_sentences(run));
    return results;
}

}  // namespace

Viewport Results::plane_viewport(const Indices& variables) const {
    const auto zoom = session.views.zooms.find(ViewKind::Plane);
    if (zoom != session.views.zooms.end()) return zoom->second;
    return {padded(limits.variables[variables[0]]), padded(limits.variables[variables[1]])};
}

void compute_results(const Request& request, const Job& job,
                     const std::function<void(Results)>& publish) {
    const auto show = [&](const StudiedRun& run) { publish(ready_to_show(run, request)); };
    show(study_run(request.session, {request.previous.get(), job.cancelled, job.superseded, show,
                                     request.detailed}));
}

Range padded(Range range) {
    return {range.low - 0.04 * range.width(), range.high + 0.04 * range.width()};
}

}  // namespace ecophase::ui
