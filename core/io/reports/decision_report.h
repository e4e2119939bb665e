#pragma once

#include <optional>
#include <string>

#include "core/analysis/management/optimal_control.h"
#include "core/analysis/management/sensitivity.h"
#include "core/analysis/management/yield_curve.h"
#include "core/io/reports/report_table.h"

namespace ecophase {

/// Either may be null. The rows are in the order of the first that has any.
ReportTable influences_table(const Model& model, const Elasticities* elasticities,
                             const RankCorrelations* ranks);
std::string sensitivity_text(const System& system, const Elasticities& elasticities,
                             const RankCorrelations* ranks);
std::string sensitivity_json(const System& system, const Elasticities& elasticities,
                             const RankCorrelations* ranks);

/// Every point, and only the best ones.
ReportTable yield_table(const Model& model, const YieldCurve& curve);
ReportTable best_harvests_table(const Model& model, const YieldCurve& curve);
std::string yield_text(const System& system, const YieldCurve& curve);
std::string yield_json(const System& system, const YieldCurve& curve);

/// The parameter and the variables at the times of the schedule: at all, or at a few.
ReportTable schedule_table(const System& system, const OptimalControl& found, bool brief);
std::string control_text(const System& system, const OptimalControl& found);
std::string control_json(const System& system, const OptimalControl& found);

}  // namespace ecophase
