#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "core/analysis/estimation/loss.h"
#include "core/integrate/sampler.h"

namespace ecophase {

/// One run, held against the measurements.
struct Misfit {
    struct Series {
        /// For each time: the model's value, and the residual, which is NaN if nothing was
        /// measured.
        std::vector<double> predicted;
        std::vector<double> residuals;
        /// 1 − loss / the loss of the best constant: R², or its like for the other losses. NaN if
        /// the measurements do not vary.
        double explained = 0;
        /// Between each residual and the next, after replicates are averaged.
        double autocorrelation = 0;
        /// That is clearly more than chance: the residuals run in streaks.
        bool streaky = false;
    };

    std::shared_ptr<const Measurements> measured;
    Loss loss = Loss::Squares;
    std::vector<Series> series;
    /// The sum of the squared residuals. Nothing if one of the next three stands in the way.
    std::optional<double> total;
    OrbitEnd end;
    std::optional<DataPlace> unusable;
    /// The model has no value there, or one that makes the measurement impossible.
    std::optional<DataPlace> impossible;
};

Misfit misfit_of(std::shared_ptr<const Measurements> measured, Loss loss, const Samples& samples);

}  // namespace ecophase
