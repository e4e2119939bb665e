#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "core/analysis/epidemic/food_web.h"
#include "core/analysis/equilibria/routh_hurwitz.h"
#include "core/analysis/study/advice.h"
#include "core/analysis/study/reproduction.h"
#include "core/model/session.h"

/// The one study of a session, which the window and the command line both show.
namespace ecophase {

/// A pinned run, up to the present end time, in the variables of the present system.
struct Ghost {
    Orbit orbit;
    /// Those that its own subsystem has. The others are zero.
    Indices kept;
};

/// All that is found of one session. Parts that a change leaves alone are shared with the last.
struct StudiedRun {
    Session session;
    std::shared_ptr<const System> system;
    std::shared_ptr<const std::vector<Epidemic>> diseases;
    std::shared_ptr<const Orbit> orbit;
    std::vector<std::shared_ptr<const Orbit>> extra_orbits;
    /// One for each pin.
    std::vector<std::shared_ptr<const Ghost>> ghosts;
    /// The parameters, and the state at the last change in mid-run: every verdict goes on from
    /// there.
    Values values;
    /// Null if the system cannot have one.
    std::shared_ptr<const FoodWeb> web;
    /// Null if the equilibria are slow, and still to come.
    std::shared_ptr<const Study> study;
    /// By the number of a point of the study, for those of the kind that was `detailed`.
    std::map<std::size_t, RouthHurwitz> hurwitz;
    /// It comes with the study: one for each disease.
    std::shared_ptr<const std::vector<BasicReproduction>> reproduction;
    /// False while a slow orbit is still being followed to its fate.
    bool fate_known = false;
    /// Null until then.
    std::shared_ptr<const Outlook> outlook;
    /// Null if there is no yield: see yield.h.
    std::shared_ptr<const Program> yield_program;

    [[nodiscard]] Field field() const { return {system, values}; }
    /// A parameter as it is at some time of the run.
    [[nodiscard]] double value_at(const std::string& parameter, double time) const;
    [[nodiscard]] const Model& model() const { return *session.model; }
    [[nodiscard]] bool stopped_early() const;
    /// For the fate of `field`, which goes on from the last change in mid-run.
    [[nodiscard]] FateOptions fate_options(std::size_t steps, Cancellation cancelled) const;
};

struct RunOptions {
    /// An earlier run, whose parts are taken over where they still hold. May be null.
    const StudiedRun* previous = nullptr;
    /// Cuts the orbits short, and ends the search for equilibria.
    Cancellation cancelled;
    /// Ends the long pursuit of a slow orbit.
    Cancellation superseded;
    /// Is given what there is so far whenever the rest will be slow. May be empty.
    std::function<void(const StudiedRun&)> on_the_way;
    /// Who is present in the kind of equilibrium whose exact tests are wanted. For all of them
    /// they would slow a drag by a tenth.
    std::optional<Indices> detailed;
};

/// Throws Cancelled.
StudiedRun study_run(const Session& session, const RunOptions& options = {});

/// The parameter that advice is about: the lever, or else the diagram's. Nothing with no disease.
std::optional<std::string> lever_of(const StudiedRun& run);

/// True if the advice for this run must know where the hosts are lost.
bool is_fatal(const StudiedRun& run);

/// The thresholds along the lever's slider, with all that `find_advice` needs. Throws Cancelled.
Thresholds study_thresholds(const StudiedRun& run, const std::string& lever,
                            const Cancellation& cancelled = {});

/// Nothing until the fate is known.
std::optional<Advice> advice_for(const StudiedRun& run, const Thresholds& thresholds);

}  // namespace ecophase
