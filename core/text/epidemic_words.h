#pragma once

#include <string>

#include "core/analysis/study/run.h"

namespace ecophase {

/// Three digits, rounded to the side on which a statement about "above" or "below" stays true.
std::string safe_number(double value, bool up);

/// A part of a range: "above 0.382".
std::string stretch_text(Range stretch, Range all);

/// What the lever could change: "Harvest q above 0.382 ends it."
std::string advice_sentence(const Model& model, const Outlook& outlook, const Advice& advice);

/// That of a run. May be empty.
std::string advice_sentence(const StudiedRun& run, const Thresholds& thresholds);

/// "R₀", with the disease's label if the system has several.
std::string reproduction_symbol(const std::vector<Epidemic>& diseases, std::size_t disease);

/// The same, or "R₀ after the intervention" if the system has one.
std::string reproduction_title(const System& system, std::size_t disease);

/// Why there is no R₀, which goes by that symbol.
std::string no_reproduction_sentence(NoR0 reason, const std::string& symbol);

/// "R₀ = 1.71", or why there is none, for one of the run's diseases. The run needs its study.
std::string reproduction_sentence(const StudiedRun& run, std::size_t disease);

}  // namespace ecophase
