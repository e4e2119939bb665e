#include "ui/views/data_marks.h"

#include <algorithm>
#include <cmath>

#include "core/expression/input_error.h"
#include "core/expression/notation.h"
#include "ui/style/marks.h"
#include "ui/views/time_marks.h"

namespace ecophase::ui {
namespace {

/// More points than this are drawn as specks.
constexpr std::size_t most_shaped_points = 400;
constexpr std::size_t most_data_keys = 4;
/// Circles are equilibria in a portrait, so its points take the second shape.
constexpr std::size_t portrait_shape = 1;

void draw_data_shape(QPainter& painter, const Theme& theme, std::size_t series,
                     const QColor& colour, QPointF at, double size = 1) {
    const double r = theme.px(3.4 * size);
    painter.setPen(theme.pen(theme.paper, 0.8));
    painter.setBrush(colour);
    switch (series % 4) {
    case 0: painter.drawEllipse(at, 1.1 * r, 1.1 * r); break;
    case 1: painter.drawRect(QRectF(at.x() - r, at.y() - r, 2 * r, 2 * r)); break;
    default:
        const double up = series % 4 == 2 ? -r : r;
        painter.drawPolygon(QPolygonF({at + QPointF(0, 1.5 * up), at + QPointF(1.35 * r, -0.9 * up),
                                       at + QPointF(-1.35 * r, -0.9 * up)}));
    }
}

void add_shape_key(Legend& legend, const Theme& theme, std::size_t series, const QColor& colour,
                   const QString& words) {
    legend.add_sign(
        [=](QPainter& painter, QPointF centre) {
            const PainterScope scope(painter);
            draw_data_shape(painter, theme, series, colour, centre);
        },
        words);
}

/// Empty unless every one of the variables is measured.
std::vector<const MeasuredSeries*> series_on_axes(const Scene& scene, const Indices& variables) {
    std::vector<const MeasuredSeries*> all;
    const Measurements* measured = measurements_in(scene);
    for (const std::size_t i :
         measured != nullptr && variables.size() > 1 ? variables : Indices()) {
        if (all.emplace_back(measured->series_of(i)) == nullptr) return {};
    }
    return all;
}

}  // namespace

const Measurements* measurements_in(const Scene& scene) {
    return scene.results->data ? scene.results->data->measured.get() : nullptr;
}

QColor series_colour(const Theme& theme, const Results& results, std::size_t series) {
    const std::optional<std::size_t> variable = results.data->measured->series[series].variable;
    return variable ? theme.population(results.model(), results.system->names()[*variable]).color()
           : series % 2 == 0 ? theme.violet()
                             : theme.ink;
}

void draw_data_points(QPainter& painter, const Theme& theme, std::size_t series,
                      const QColor& colour, const QRectF& area, std::size_t rows,
                      const std::function<std::optional<QPointF>(std::size_t row)>& at) {
    const double cell = theme.px(2);
    const auto across = static_cast<std::size_t>(std::max(area.width(), 0.0) / cell) + 1;
    std::vector<bool> taken(across *
                            (static_cast<std::size_t>(std::max(area.height(), 0.0) / cell) + 1));
    QPolygonF points;
    for (std::size_t row = 0; row < rows; ++row) {
        const std::optional<QPointF> point = at(row);
        if (!point || !area.contains(*point)) continue;
        const QPointF within = (*point - area.topLeft()) / cell;
        const std::size_t place =
            static_cast<std::size_t>(within.y()) * across + static_cast<std::size_t>(within.x());
        if (place >= taken.size() || taken[place]) continue;
        taken[place] = true;
        points << *point;
    }
    const PainterScope scope(painter);
    if (static_cast<std::size_t>(points.size()) <= most_shaped_points) {
        const double size =
            4 * static_cast<std::size_t>(points.size()) > most_shaped_points ? 0.75 : 1;
        for (const QPointF& point : points)
            draw_data_shape(painter, theme, series, colour, point, size);
        return;
    }
    painter.setRenderHint(QPainter::Antialiasing, false);
    for (const QPointF& point : points)
        painter.fillRect(QRectF(point - QPointF(cell, cell) / 2, QSizeF(cell, cell)),
                         mixed(colour, theme.paper, 0.5));
}

void add_data_keys(Legend& legend, const Theme& theme, const Scene& scene) {
    const Measurements* measured = measurements_in(scene);
    if (measured == nullptr) return;
    if (measured->series.size() > most_data_keys)
        return add_shape_key(legend, theme, 0, theme.muted, QObject::tr("data"));
    for (std::size_t j = 0; j < measured->series.size(); ++j) {
        const MeasuredSeries& series = measured->series[j];
        if (series.variable &&
            is_hidden(scene.views, scene.results->system->names()[*series.variable]))
            continue;
        add_shape_key(legend, theme, j, series_colour(theme, *scene.results, j),
                      QObject::tr("data: %1")
                          .arg(qt(std::string(first_characters(series.match.column, 30)))));
    }
}

void add_fit_keys(Legend& legend, const Theme& theme, const Scene& scene) {
    if (measurements_in(scene) == nullptr) return;
    add_data_keys(legend, theme, scene);
    if (scene.fit && !scene.fit->bands.empty())
        legend.add_swatch(mixed(theme.paper, theme.ink, 0.16), QObject::tr("95% band"));
    const std::shared_ptr<const Misfit>& misfit = scene.results->data->misfit;
    legend.add_note(
        QObject::tr("Misfit\u00A0%1")
            .arg(misfit && misfit->total ? qt(short_number(misfit->total.value_or(0))) : "–"));
}

void draw_fit_band(QPainter& painter, const Theme& theme, const Scene& scene,
                   const TimeCurve& curve, const Mapping& axes) {
    if (curve.measured.empty() || !scene.fit || scene.fit->bands.empty()) return;
    const FitBand& band = scene.fit->bands[curve.measured[0]];
    draw_band(painter, theme, curve, axes, scene.fit->band_times, [&](std::size_t k) {
        return Range{band.low[k], band.high[k]};
    });
}

void draw_measured(QPainter& painter, const Theme& theme, const Scene& scene,
                   const TimeCurve& curve, const Mapping& axes) {
    if (curve.measured.empty()) return;
    const Measurements& measured = *measurements_in(scene);
    // Those at the two ends of the run are drawn whole.
    const QRectF area = axes.area.adjusted(-1, 0, 1, 0);
    const PainterScope scope(painter);
    painter.setClipRect(area.adjusted(-theme.px(5), 0, theme.px(5), 0));
    for (const std::size_t j : curve.measured) {
        const std::vector<double>& values = measured.series[j].values;
        draw_data_points(painter, theme, j, series_colour(theme, *scene.results, j), area,
                         values.size(), [&](std::size_t row) {
                             return axes.pixel(measured.times[row], values[row] / curve.divisor);
                         });
    }
}

void add_portrait_data_key(Legend& legend, const Theme& theme, const Scene& scene,
                           const Indices& variables) {
    if (!series_on_axes(scene, variables).empty())
        add_shape_key(legend, theme, portrait_shape, theme.violet(), QObject::tr("data"));
}

void draw_portrait_data(QPainter& painter, const Theme& theme, const Scene& scene,
                        const Indices& variables, const QRectF& area,
                        const std::function<std::optional<QPointF>(const State&)>& place) {
    const std::vector<const MeasuredSeries*> series = series_on_axes(scene, variables);
    if (series.empty()) return;
    State x(scene.results->system->size());
    draw_data_points(painter, theme, portrait_shape, theme.violet(), area, series[0]->values.size(),
                     [&](std::size_t row) -> std::optional<QPointF> {
                         for (std::size_t k = 0; k < series.size(); ++k) {
                             if (std::isnan(x[variables[k]] = series[k]->values[row]))
                                 return std::nullopt;
                         }
                         return place(x);
                     });
}

}  // namespace ecophase::ui
