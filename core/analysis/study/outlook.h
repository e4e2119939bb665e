#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/analysis/epidemic/outbreak.h"
#include "core/analysis/study.h"

namespace ecophase {

/// What becomes of a disease.
enum class DiseaseCourse : std::uint8_t {
    /// The orbit's fate is not known.
    Unknown,
    /// Nobody is infected, at the start or later.
    Absent,
    Persists,
    Ends,
    /// It rises, and ends for want of susceptible hosts.
    Outbreak,
    /// It ends with the last of its hosts, who would have lived without it.
    KillsHosts,
};

struct DiseaseOutlook {
    DiseaseCourse course = DiseaseCourse::Unknown;
    /// The infected share of the hosts in the long run, from their mean numbers.
    std::optional<double> prevalence;
    /// Also for a wave that only falls, or that kills its hosts.
    std::optional<Outbreak> outbreak;
};

/// How an orbit can end at a point that is listed as unstable.
enum class WayIn : std::uint8_t {
    /// It does not.
    None,
    /// Those who would grow there are absent for good.
    InvaderAbsent,
    /// The point has no Jacobian, and attracts in some proportions while it repels in others.
    AlongARay,
    StableManifold,
};

/// Where other starts lead.
enum class Elsewhere : std::uint8_t {
    Unknown,
    OtherState,
    Continuum,
    DiseaseEnds,
    DiseasePersists
};

/// A stock reaches zero while something still takes from it.
struct Collapse {
    std::size_t variable = 0;
    double time = 0;
};

/// What the fate of one orbit means. The verdict is these findings put into words.
struct Outlook {
    /// One for each disease.
    std::vector<DiseaseOutlook> diseases;
    /// The variables that are there at some time, and zero in the long run.
    Indices extinct;
    /// Those of them that the start has, less the infected and other classes of living hosts.
    Indices lost;
    std::optional<Collapse> collapse;
    /// The long-run mean of what the harvest removes in a unit of time.
    std::optional<double> yield;
    /// One so deep that no population of any kind could have lived through it.
    std::optional<Trough> trough;
    /// The end of the plots still looks unlike the long run.
    bool still_moving = false;
    WayIn way_in = WayIn::None;
    /// For `InvaderAbsent`.
    Indices invaders;
    Elsewhere elsewhere = Elsewhere::Unknown;
    /// It slides to a resting point on a switch.
    bool on_switch = false;

    [[nodiscard]] bool any(DiseaseCourse course) const;
};

/// True if every population is zero in the long run, and no host lives outside the equations.
bool nothing_survives(const System& system, const std::vector<Epidemic>& diseases,
                      const Fate& fate);

/// A run from its start, which may lie before changes in mid-run.
struct Itinerary {
    /// The last is that of the fate.
    std::vector<Leg> legs;
    State start;
};

/// `end` is that of the plotted orbit. It leaves the yield to `study_run`. Throws Cancelled.
Outlook find_outlook(Field& field, const std::vector<Epidemic>& diseases, const Study& study,
                     const OrbitEnd& end, const Itinerary& itinerary, const FateOptions& options);

/// The same for a run with no change in it.
Outlook find_outlook(Field& field, const std::vector<Epidemic>& diseases, const Study& study,
                     const OrbitEnd& end);

}  // namespace ecophase
