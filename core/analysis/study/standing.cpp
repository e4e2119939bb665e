#include "core/analysis/study/standing.h"

#include <algorithm>

namespace ecophase {

Standing standing_of(const StudiedRun& run) {
    if (run.stopped_early())
        return run.orbit->end.reason == StopReason::OutOfSteps ? Standing::Open
                                                               : Standing::Breakdown;
    if (!run.outlook) return Standing::Open;
    const Outlook& outlook = *run.outlook;
    const Fate& fate = run.study->fate;
    if (outlook.collapse || fate.outcome == Outcome::Diverged) return Standing::Breakdown;
    if (!fate.settled() || outlook.any(DiseaseCourse::Unknown)) return Standing::Open;
    if (nothing_survives(*run.system, *run.diseases, fate) ||
        outlook.any(DiseaseCourse::KillsHosts))
        return Standing::Extinction;
    if (outlook.any(DiseaseCourse::Persists)) return Standing::DiseasePersists;
    if (outlook.any(DiseaseCourse::Outbreak)) return Standing::Outbreak;
    if (!outlook.diseases.empty()) return Standing::DiseaseGone;
    return fate.outcome == Outcome::Cycle || fate.outcome == Outcome::QuasiPeriodic
               ? Standing::Cycles
           : fate.outcome == Outcome::Irregular ? Standing::Irregular
                                                : Standing::Settles;
}

}  // namespace ecophase
