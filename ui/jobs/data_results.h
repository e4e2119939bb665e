#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/analysis/estimation/misfit.h"
#include "core/analysis/study/run.h"

namespace ecophase::ui {

/// A session's data beside its run.
struct DataResults {
    /// Why they cannot be held against this system. There is then nothing else.
    std::string fault;
    std::shared_ptr<const Measurements> measured;
    std::shared_ptr<const Sampler> sampler;
    /// See `fittable_names`.
    std::vector<std::string> fittable;
    /// Null while the orbit is cut short by a newer request.
    std::shared_ptr<const Misfit> misfit;

    /// What a series measures, at each point of the orbit, and an axis for it. Both are empty for a
    /// series that is a variable.
    struct Curve {
        std::vector<double> values;
        Range range{0, 0};
    };
    std::vector<Curve> curves;
    /// An axis for the residuals.
    Range residuals;
};

/// Null if the session has no data. `old` and its `earlier` run may be null. While a slider is
/// `held`, no axis shrinks.
std::shared_ptr<const DataResults> hold_against_data(const StudiedRun& run,
                                                     const StudiedRun* earlier,
                                                     const DataResults* old, bool held);

}  // namespace ecophase::ui
