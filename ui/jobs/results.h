#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/analysis/equilibria/manifolds.h"
#include "core/analysis/equilibria/slice.h"
#include "core/analysis/study/run.h"
#include "core/analysis/study/standing.h"
#include "core/model/settings_text.h"
#include "core/text/reading_words.h"
#include "ui/jobs/axis_limits.h"
#include "ui/jobs/data_results.h"
#include "ui/jobs/worker.h"

namespace ecophase::ui {

using ecophase::Ghost;

/// A reading along the run and along each pin. A prevalence is in per cent.
struct Trace {
    std::string name;
    Reading::Kind kind = Reading::Kind::Formula;
    ReadingWords words;
    std::vector<double> values;
    std::vector<std::vector<double>> pinned;
    Range range;
};

/// The answer to one request: the core's study, and what only a picture of it needs. Immutable.
struct Results : StudiedRun {
    std::vector<std::string> ghost_labels;
    std::vector<ChangeMark> changes;
    AxisLimits limits;
    /// Null where there is a phase line.
    std::shared_ptr<const Slice> slice;
    std::string headline;
    std::string caveats;
    Standing standing = Standing::Open;

    /// All that the system has, and those that the views ask for.
    std::shared_ptr<const std::vector<Reading>> readings;
    std::vector<Trace> traces;

    std::shared_ptr<const PhaseLine> line;
    /// Those that part a plane into basins, and those of the selected saddle.
    std::vector<Manifold> manifolds;
    /// If the views ask for them: the main orbit and the extra ones, backwards from their starts.
    std::vector<Orbit> pasts;
    /// Null until one of these two needs it.
    std::shared_ptr<const System> reversed;
    /// The stretches of time to shade.
    std::vector<Range> seasons;
    /// One turn of each periodic orbit of the study.
    std::vector<Orbit> periodic_orbits;
    /// Null if the session has no data.
    std::shared_ptr<const DataResults> data;

    /// What the phase plane shows of these two variables, or the phase line of one.
    [[nodiscard]] Viewport plane_viewport(const Indices& variables) const;
};

struct Request {
    Session session;
    /// May be null.
    std::shared_ptr<const Results> previous;
    /// A slider is held, so no axis may shrink.
    bool held = false;
    /// Who is present in the open row of the equilibria.
    std::optional<Indices> detailed;
};

/// Works out a request. It publishes once if that is quick, and otherwise also what it has so far.
void compute_results(const Request& request, const Job& job,
                     const std::function<void(Results)>& publish);

/// The same results for a phase plane with other ranges.
Results with_plane_zoom(Results results, const Viewport& ranges);

/// A range with room at both ends, so that a line along an end can be seen.
Range padded(Range range);

}  // namespace ecophase::ui
