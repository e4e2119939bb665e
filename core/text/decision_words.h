#pragma once

#include <string>
#include <vector>

#include "core/analysis/management/optimal_control.h"
#include "core/analysis/management/sensitivity.h"
#include "core/analysis/management/yield_curve.h"
#include "core/text/slider_words.h"

namespace ecophase {

/// "R₀", "Prevalence" or "x₁": short enough for a list.
std::string target_title(const System& system, const LongRunTarget& target);

/// Why there are none. Empty if there are.
std::string why_no_influences(const System& system, const Elasticities& found);
std::string why_no_influences(const System& system, const RankCorrelations& found);

/// What matters most, and then any caveats.
std::vector<std::string> influence_sentences(const System& system, const Elasticities& found);
std::vector<std::string> influence_sentences(const System& system, const RankCorrelations& found);

/// Why the curve has no yield at any value. Empty if it has one, be it zero.
std::string why_no_yield(const System& system, const YieldCurve& curve);

/// The greatest yield, the greatest profit, and what a cure costs.
std::vector<std::string> yield_sentences(const System& system, const YieldCurve& curve);

std::vector<SliderMark> slider_marks(const YieldCurve& curve);

/// For a list: "Few infected, at little effort".
std::string goal_title(Goal::Kind kind);

/// Why no schedule was found. Empty if one was.
std::string why_no_schedule(const System& system, const OptimalControl& found);

/// What it gains over the best constant, and how far it can be trusted.
std::vector<std::string> control_sentences(const System& system, const OptimalControl& found);

}  // namespace ecophase
