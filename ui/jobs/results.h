#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/analysis/epidemic/food_web.h"
#include "core/analysis/equilibria/slice.h"
#include "core/analysis/study.h"
#include "core/model/session.h"
#include "core/model/settings_text.h"
#include "ui/jobs/axis_limits.h"
#include "ui/jobs/worker.h"

namespace ecophase::ui {

/// A pinned run, up to the present end time, in the variables of the present system.
struct Ghost {
    Orbit orbit;
    /// Those that its own subsystem has. The others are zero.
    Indices kept;
};

/// The answer to one request. Immutable; parts that a change leaves alone are shared.
struct Results {
    Session session;
    std::shared_ptr<const System> system;
    std::shared_ptr<const std::vector<Epidemic>> diseases;
    std::shared_ptr<const Orbit> orbit;
    std::vector<std::shared_ptr<const Orbit>> extra_orbits;
    /// One for each pin.
    std::vector<std::shared_ptr<const Ghost>> ghosts;
    std::vector<std::string> ghost_labels;
    std::vector<ChangeMark> changes;
    /// The parameters, and the state at the last change in mid-run: every verdict goes on from
    /// there.
    Values values;
    /// Null if the system cannot have one.
    std::shared_ptr<const FoodWeb> web;
    /// Null if the equilibria are slow, and still to come.
    std::shared_ptr<const Study> study;
    /// False while a slow orbit is still being followed to its fate.
    bool fate_known = false;
    AxisLimits limits;
    /// Null with fewer than two variables.
    std::shared_ptr<const Slice> slice;
    std::string headline;
    std::string caveats;

    [[nodiscard]] Field field() const { return {system, values}; }
    /// A parameter as it is at some time of the run.
    [[nodiscard]] double value_at(const std::string& parameter, double time) const;
    [[nodiscard]] const Model& model() const { return *session.model; }
    [[nodiscard]] bool stopped_early() const;
    /// What the phase plane shows of these two variables.
    [[nodiscard]] Viewport plane_viewport(const Indices& variables) const;
};

struct Request {
    Session session;
    /// May be null.
    std::shared_ptr<const Results> previous;
    /// A slider is held, so no axis may shrink.
    bool held = false;
};

/// Works out a request. It publishes once if that is quick, and otherwise also what it has so far.
void compute_results(const Request& request, const Job& job,
                     const std::function<void(Results)>& publish);

/// A range with room at both ends, so that a line along an end can be seen.
Range padded(Range range);

}  // namespace ecophase::ui
