#include "ui/views/time_series.h"

#include "core/expression/notation.h"
#include "ui/style/marks.h"
#include "ui/views/legend.h"
#include "ui/views/stroke.h"

namespace ecophase::ui {
namespace {

constexpr std::size_t most_in_legend = 12;

}  // namespace

void TimeSeries::draw(Canvas& canvas, const QRect& rect, const Theme& theme) {
    QPainter& painter = canvas.painter();
    Legend legend(theme);
    for (std::size_t i = 0; i < std::min(system().size(), most_in_legend); ++i) {
        const Quantity& variable = system().variable(i);
        legend.add_line(theme.population(system().model(), variable.name),
                        system().size() > 6 ? qt(variable.symbol) : symbol_and_label(variable));
    }
    if (system().size() > most_in_legend)
        legend.add_note(tr("and %1 more").arg(system().size() - most_in_legend));
    const bool logarithmic = scene().views.logarithmic;
    const AxisLimits& limits = results().limits;
    draw_axes(canvas, {legend.draw(painter, rect),
                       {Range{0, results().session.settings.end_time},
                        logarithmic ? limits.logarithmic : padded(limits.linear)},
                       {tr("Time t"), system().non_negative() ? tr("Population") : tr("Value")},
                       logarithmic,
                       theme});
    {
        const PainterScope scope(painter);
        painter.setClipRect(mapping().area);
        draw_stop(painter, theme);
        draw_selection(painter, theme);
        for (const auto& extra : results().extra_orbits) draw_orbit(painter, theme, *extra, false);
        draw_orbit(painter, theme, *results().orbit, true);
    }
    draw_hover(painter, theme);
}

void TimeSeries::draw_orbit(QPainter& painter, const Theme& theme, const Orbit& orbit,
                            bool main) const {
    const Range shown = mapping().ranges[0];
    const auto index_of = [&](double t) {
        return static_cast<std::size_t>(std::ranges::lower_bound(orbit.times, t) -
                                        orbit.times.begin());
    };
    const std::size_t first = std::max<std::size_t>(index_of(shown.low), 1) - 1;
    const std::size_t last = std::min(index_of(shown.high) + 1, orbit.size());
    for (std::size_t i = 0; i < system().size(); ++i) {
        Stroke stroke(mapping().area);
        for (std::size_t k = first; k < last; ++k)
            stroke.add(mapping().pixel(orbit.times[k], orbit.series[i][k]));
        QPen pen = theme.population(system().model(), system().names()[i],
                                    main && system().size() <= most_in_legend ? 2 : 1);
        if (!main) pen.setColor(mixed(pen.color(), theme.paper, 0.5));
        stroke.draw_as_series(painter, pen);
    }
}

void TimeSeries::draw_stop(QPainter& painter, const Theme& theme) const {
    if (!results().stopped_early()) return;
    QRectF beyond = mapping().area;
    beyond.setLeft(std::clamp(mapping().pixel(results().orbit->end.time, 1).x(), beyond.left(),
                              beyond.right()));
    painter.fillRect(beyond, faded(theme.bad, 0.07));
    painter.setPen(theme.pen(theme.bad));
    painter.drawLine(beyond.topLeft(), beyond.bottomLeft());
    const TypeBox words =
        text_box(tr("stopped at t = %1").arg(qt(short_number(results().orbit->end.time))),
                 theme.font(12), theme.bad);
    const bool fits = words.width + theme.px(12) < beyond.width();
    words.draw(painter, beyond.topLeft() +
                            QPointF(fits ? theme.px(6) : -theme.px(6) - words.width, theme.px(16)));
}

/// The levels of the selected equilibrium.
void TimeSeries::draw_selection(QPainter& painter, const Theme& theme) const {
    const std::optional<Place> place = scene().selected();
    if (!place || place->continuum) return;
    const State& state = scene().study()->equilibria.points[place->index].state;
    for (std::size_t i = 0; i < state.size(); ++i) {
        const double y = mapping().pixel(0, state[i]).y();
        if (y < mapping().area.top() || y > mapping().area.bottom()) continue;
        painter.setPen(theme.pen(
            faded(theme.population(system().model(), system().names()[i]).color(), 0.2), 6));
        painter.drawLine(QLineF(mapping().area.left(), y, mapping().area.right(), y));
    }
}

void TimeSeries::draw_hover(QPainter& painter, const Theme& theme) const {
    const std::optional<QPointF> mouse = hover();
    if (!mouse) return;
    const double t = mapping().value(*mouse)[0];
    if (t < 0 || t > results().orbit->end.time) return;
    const PainterScope scope(painter);
    painter.setPen(theme.pen(theme.faint));
    painter.drawLine(QLineF(mouse->x(), mapping().area.top(), mouse->x(), mapping().area.bottom()));
    const State state = results().orbit->at(t);
    std::vector<std::pair<QColor, QString>> lines{{theme.ink, qt("t = " + short_number(t))}};
    for (std::size_t i = 0; i < std::min(state.size(), most_in_legend); ++i) {
        const QColor colour = theme.population(system().model(), system().names()[i]).color();
        lines.emplace_back(colour,
                           qt(system().variable(i).symbol + " = " + short_number(state[i])));
        const QPointF at = mapping().pixel(t, state[i]);
        painter.setPen(theme.pen(theme.paper));
        painter.setBrush(colour);
        if (mapping().area.contains(at)) painter.drawEllipse(at, theme.px(4), theme.px(4));
    }
    draw_read_out(painter, theme, lines);
}

}  // namespace ecophase::ui
