#pragma once

#include <string>
#include <vector>

#include "core/analysis/estimation/fit.h"

namespace ecophase {

/// A time of the data as its table would have it: a number, or a date.
std::string table_time_text(double time, bool dates);

/// "Hare as x₁", or only "Hare" if the column is named as what it measures.
std::string match_words(const Model& model, const MeasuredSeries& series);

/// What was left out of a table, and what is odd in it.
std::vector<std::string> measurement_notes(const System& system, const Observations& data,
                                           const Measurements& measured);

/// "Sum of squares".
std::string loss_title(Loss loss);

/// "Data − model".
std::string residual_title(Loss loss);

/// Why it has no total. Empty if it has one.
std::string why_no_misfit(const System& system, const Misfit& misfit);

/// "β", "S(0)", "R₀" or "Threshold of q".
std::string fitted_symbol(const Fit& fit, const FittedValue& fitted, bool derived);

/// "0.41 to 0.68", "above 3" or "not decided".
std::string interval_words(const FittedValue& fitted);

/// What a reader must know to trust the estimates, or not to. The gravest comes first.
std::vector<std::string> fit_warnings(const Fit& fit);

/// How well it fits, and how it was found.
std::vector<std::string> fit_summary(const Fit& fit);

}  // namespace ecophase
