#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/analysis/equilibria/slice.h"
#include "core/analysis/study/run.h"
#include "core/model/settings_text.h"
#include "ui/jobs/axis_limits.h"
#include "ui/jobs/worker.h"

namespace ecophase::ui {

using ecophase::Ghost;

/// The answer to one request: the core's study, and what only a picture of it needs. Immutable.
struct Results : StudiedRun {
    std::vector<std::string> ghost_labels;
    std::vector<ChangeMark> changes;
    AxisLimits limits;
    /// Null with fewer than two variables.
    std::shared_ptr<const Slice> slice;
    std::string headline;
    std::string caveats;

    /// What the phase plane shows of these two variables.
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

/// A range with room at both ends, so that a line along an end can be seen.
Range padded(Range range);

}  // namespace ecophase::ui
