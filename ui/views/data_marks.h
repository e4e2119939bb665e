#pragma once

#include <functional>
#include <optional>

#include "ui/views/canvas.h"
#include "ui/views/legend.h"
#include "ui/views/time_curves.h"

/// Measurements, as every view draws them.
namespace ecophase::ui {

/// Null unless the scene has some that suit its system.
const Measurements* measurements_in(const Scene& scene);

/// That of the curve which a series measures.
QColor series_colour(const Theme& theme, const Results& results, std::size_t series);

/// Each series has its own shape, so that they can be told apart in grey. Of very many points, only
/// one is drawn in each place, and small. `at` gives nothing for a row that has no point.
void draw_data_points(QPainter& painter, const Theme& theme, std::size_t series,
                      const QColor& colour, const QRectF& area, std::size_t rows,
                      const std::function<std::optional<QPointF>(std::size_t row)>& at);

/// A key for each series, or one for all if they are many.
void add_data_keys(Legend& legend, const Theme& theme, const Scene& scene);

/// Those, with the band's key and the misfit.
void add_fit_keys(Legend& legend, const Theme& theme, const Scene& scene);

/// On the time series: the band of a fit, beneath a curve, and the points above it.
void draw_fit_band(QPainter& painter, const Theme& theme, const Scene& scene,
                   const TimeCurve& curve, const Mapping& axes);
void draw_measured(QPainter& painter, const Theme& theme, const Scene& scene,
                   const TimeCurve& curve, const Mapping& axes);

/// On a phase portrait, the rows that measure all its variables. `place` is given their values.
void add_portrait_data_key(Legend& legend, const Theme& theme, const Scene& scene,
                           const Indices& variables);
void draw_portrait_data(QPainter& painter, const Theme& theme, const Scene& scene,
                        const Indices& variables, const QRectF& area,
                        const std::function<std::optional<QPointF>(const State&)>& place);

}  // namespace ecophase::ui
