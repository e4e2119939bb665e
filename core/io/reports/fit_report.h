#pragma once

#include <string>

#include "core/analysis/estimation/fit.h"
#include "core/io/reports/report_table.h"

namespace ecophase {

/// The estimates, and then R₀ and the threshold.
ReportTable estimates_table(const Fit& fit);

/// A row for each measurement.
ReportTable residuals_table(const Misfit& misfit);

/// The fitted curves, with their bands.
ReportTable bands_table(const Fit& fit);

std::string fit_text(const Fit& fit);
std::string fit_json(const Fit& fit);

}  // namespace ecophase
