#include "ui/jobs/data_results.h"

#include <algorithm>

#include "core/analysis/estimation/unknowns.h"
#include "core/expression/input_error.h"
#include "ui/jobs/axis_limits.h"

namespace ecophase::ui {
namespace {

/// The data may lie beyond the end of the run, so their orbit may take these many steps more.
constexpr std::size_t steps_beyond_run = 100'000;

bool measures_alike(const Observations& a, const Observations& b) {
    return std::tie(a.table, a.time, a.start, a.matches, a.only) ==
           std::tie(b.table, b.time, b.start, b.matches, b.only);
}

void add_curves(DataResults& found, const StudiedRun& run, const OrbitOptions& options,
                const DataResults* old, bool held) {
    const std::vector<MeasuredSeries>& series = found.measured->series;
    found.curves.assign(series.size(), {});
    if (std::ranges::all_of(series,
                            [](const MeasuredSeries& one) { return one.variable.has_value(); }))
        return;
    std::vector<double> times = run.orbit->times;
    // The point before a jump has the jump's own time, and is to have the value before it.
    constexpr double just_before = 1 - 1e-9;
    for (const std::size_t k : run.orbit->jumps) {
        if (k > 1) times[k - 1] = std::max(times[k - 2], just_before * times[k - 1]);
    }
    const Samples along =
        found.sampler->at(times, run.session.settings, run.session.stages, options);
    for (std::size_t j = 0; j < series.size(); ++j) {
        if (series[j].variable) continue;
        DataResults::Curve& curve = found.curves[j];
        for (std::size_t row = 0; row < times.size(); ++row)
            curve.values.push_back(along.values(row, j));
        std::vector<double> all = curve.values;
        all.insert(all.end(), series[j].values.begin(), series[j].values.end());
        curve.range = fit_values(all, old != nullptr ? &old->curves[j].range : nullptr, held);
    }
}

}  // namespace

std::shared_ptr<const DataResults> hold_against_data(const StudiedRun& run,
                                                     const StudiedRun* earlier,
                                                     const DataResults* old, bool held) {
    const Observations& data = run.session.data;
    if (!data.table) return nullptr;
    if (earlier == nullptr || earlier->system != run.system ||
        !measures_alike(earlier->session.data, data))
        old = nullptr;
    DataResults found = old != nullptr
                            ? DataResults{old->fault, old->measured, old->sampler, old->fittable}
                            : DataResults();
    try {
        if (old == nullptr) {
            found.fittable = fittable_names(*run.system, data);
            found.measured =
                std::make_shared<const Measurements>(measurements_of(data, *run.system));
            found.sampler = std::make_shared<const Sampler>(run.system, found.measured->formulas());
        }
    } catch (const InputError& error) {
        found = {error.what(), {}, {}, found.fittable};
    }
    if (!found.measured) return std::make_shared<const DataResults>(std::move(found));
    const OrbitOptions options{.max_steps = 2 * run.orbit->end.steps + steps_beyond_run};
    add_curves(found, run, options, old, held);
    if (run.orbit->end.reason != StopReason::Cancelled) {
        found.misfit = std::make_shared<const Misfit>(
            misfit_of(found.measured, data.loss,
                      found.sampler->at(found.measured->times, run.session.settings,
                                        run.session.stages, options)));
        std::vector<double> all;
        for (const Misfit::Series& series : found.misfit->series)
            all.insert(all.end(), series.residuals.begin(), series.residuals.end());
        const Range fitted =
            fit_values(all, old != nullptr && held ? &old->residuals : nullptr, held);
        const double reach = std::max(-fitted.low, fitted.high);
        found.residuals = {-reach, reach};
    }
    return std::make_shared<const DataResults>(std::move(found));
}

}  // namespace ecophase::ui
