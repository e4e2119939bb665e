#pragma once

#include <string>
#include <vector>

#include "core/analysis/study/run.h"

/// The sentences above the plots. Each says only what the findings in hand show to be true.
namespace ecophase {

using Sentences = std::vector<std::string>;

/// The findings of one orbit.
struct OrbitFindings {
    const Field& field;
    const std::vector<Epidemic>& diseases;
    const Fate& fate;
    /// That of the plotted orbit.
    const OrbitEnd& end;
    const Outlook& outlook;
};

/// What happens: "The disease persists: 72% of prey infected."
Sentences verdict_sentences(const OrbitFindings& found);

/// What the plots could hide: a transient that is not over, another outcome, a lost inflow.
Sentences caveat_sentences(const OrbitFindings& found);

/// Of a run. Both are empty while its fate is still open, unless the orbit has stopped.
Sentences verdict_sentences(const StudiedRun& run);
Sentences caveat_sentences(const StudiedRun& run);

/// Says which inflows a subsystem discards at these values. May be empty.
std::string lost_inflow_note(const Field& field);

std::string paragraph(const Sentences& sentences);

}  // namespace ecophase
