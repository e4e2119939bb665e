#include "ui/views/time_series.h"

#include "core/expression/notation.h"
#include "ui/style/marks.h"
#include "ui/views/labels.h"
#include "ui/views/legend.h"
#include "ui/views/stroke.h"

namespace ecophase::ui {
namespace {

constexpr std::size_t most_in_legend = 12;

QString stop_label(const System& system, const OrbitEnd& end) {
    const QString time = qt(short_number(end.time));
    if (end.reason == StopReason::LeftDomain && end.culprit)
        return Figure::tr("%1 runs out at t = %2")
            .arg(qt(system.variable(*end.culprit).symbol), time);
    return (end.reason == StopReason::OutOfSteps ? Figure::tr("out of steps at t = %1")
                                                 : Figure::tr("stopped at t = %1"))
        .arg(time);
}

}  // namespace

void TimeSeries::draw(Canvas& canvas, const QRect& rect, const Theme& theme) {
    QPainter& painter = canvas.painter();
    Legend legend(theme);
    for (std::size_t i = 0; i < std::min(system().size(), most_in_legend); ++i) {
        const Quantity& variable = system().variable(i);
        QString words = system().size() > 6 ? qt(variable.symbol) : symbol_and_label(variable);
        if (divisor(i) != 1) words += qt("\u00A0÷\u00A0" + short_number(divisor(i)));
        legend.add_line(theme.population(system().model(), variable.name), words);
    }
    if (system().size() > most_in_legend)
        legend.add_note(tr("and\u00A0%1\u00A0more").arg(system().size() - most_in_legend));
    legend.add_ghosts(results(), theme.ghostly(theme.pen(theme.ink, 2)));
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
        draw_orbits(painter, theme);
        draw_cursor(painter, theme);
        draw_changes(painter, theme, canvas.for_screen());
    }
    draw_hover(painter, theme);
}

double TimeSeries::divisor(std::size_t variable) const {
    return scene().views.logarithmic ? 1 : results().limits.divisors[variable];
}

QPointF TimeSeries::pixel(double t, std::size_t variable, double value) const {
    return mapping().pixel(t, value / divisor(variable));
}

QPen TimeSeries::pen_of(const Theme& theme, std::size_t variable, double width) const {
    return theme.population(system().model(), system().names()[variable],
                            system().size() <= most_in_legend ? width : 1);
}

void TimeSeries::draw_orbits(QPainter& painter, const Theme& theme) const {
    Labels letters(mapping().area, theme);
    for (std::size_t k = 0; k < results().ghosts.size(); ++k) {
        const Ghost& ghost = *results().ghosts[k];
        draw_orbit(painter, ghost.orbit, [&](std::size_t i) {
            return has(ghost.kept, i) ? std::optional(theme.ghostly(pen_of(theme, i, 2)))
                                      : std::nullopt;
        });
        const double t = std::min(ghost.orbit.end.time,
                                  mapping().ranges[0].high - 0.04 * static_cast<double>(k + 1) *
                                                                 mapping().ranges[0].width());
        for (const std::size_t i : results().ghosts.size() > 1 ? ghost.kept : Indices())
            letters.add(pixel(t, i, ghost.orbit.at(t)[i]), qt(pin_letter(k)));
    }
    for (const auto& extra : results().extra_orbits) {
        draw_orbit(painter, *extra, [&](std::size_t i) {
            return theme.pen(mixed(pen_of(theme, i, 1).color(), theme.paper, 0.5));
        });
    }
    draw_orbit(painter, *results().orbit, [&](std::size_t i) { return pen_of(theme, i, 2); });
    letters.draw(painter);
}

void TimeSeries::draw_changes(QPainter& painter, const Theme& theme, bool for_screen) const {
    const QRectF& area = mapping().area;
    std::vector<QRectF> taken;
    for (const ChangeMark& change : results().changes) {
        const double x = mapping().pixel(change.time, 1).x();
        if (x < area.left() || x > area.right()) continue;
        QPen pen = theme.pen(theme.muted, 1.2);
        pen.setDashPattern({3, 3});
        painter.setPen(pen);
        painter.drawLine(QLineF(x, area.top(), x, area.bottom()));
        draw_arrowhead(painter, {x, area.bottom() - theme.px(5)}, {0, 1}, theme.px(9), theme.ink);
        const bool open =
            change.words.empty() && for_screen && &change == &results().changes.back();
        if (change.words.empty() && !open) continue;
        const TypeBox words =
            text_box(open ? tr("sliders act from here") : qt(change.words),
                     theme.font(12, QFont::Medium), open ? theme.muted : theme.ink);
        QRectF plate(x + theme.px(3), area.top() + theme.px(1), words.width + theme.px(10),
                     theme.px(18));
        if (plate.right() > area.right()) plate.moveRight(x - theme.px(3));
        while (std::ranges::any_of(taken,
                                   [&](const QRectF& other) { return other.intersects(plate); }))
            plate.translate(0, theme.px(20));
        draw_plate(painter, taken.emplace_back(plate), theme.px(4), faded(theme.paper, 0.9),
                   theme.rule);
        draw_centred(painter, words, plate.center());
    }
}

/// What is still to come is veiled.
void TimeSeries::draw_cursor(QPainter& painter, const Theme& theme) const {
    if (!scene().cursor) return;
    const double t = scene().shown_time();
    QRectF future = mapping().area;
    future.setLeft(std::clamp(mapping().pixel(t, 1).x(), future.left() - 20, future.right() + 20));
    painter.fillRect(future, faded(theme.paper, 0.55));
    painter.setPen(theme.pen(theme.accent, 1.5));
    painter.drawLine(future.topLeft(), future.bottomLeft());
    const State state = results().orbit->at(t);
    for (std::size_t i = 0; i < std::min(state.size(), most_in_legend); ++i) {
        const QPointF at = pixel(t, i, state[i]);
        if (mapping().area.adjusted(-1, -1, 1, 1).contains(at))
            draw_cursor_dot(painter, at, pen_of(theme, i, 2).color(), theme);
    }
}

bool TimeSeries::has_handle_at(QPointF position) const {
    return scene().cursor && std::abs(position.x() - mapping().pixel(*scene().cursor, 1).x()) < 7;
}

void TimeSeries::clicked(QPointF position) {
    document().play_time(false);
    document().set_cursor(rounded_for(mapping().ranges[0], mapping().value(position)[0]));
}

void TimeSeries::draw_orbit(QPainter& painter, const Orbit& orbit, const Pens& pens) const {
    const Range shown = mapping().ranges[0];
    const auto index_of = [&](double t) {
        return static_cast<std::size_t>(std::ranges::lower_bound(orbit.times, t) -
                                        orbit.times.begin());
    };
    const std::size_t first = std::max<std::size_t>(index_of(shown.low), 1) - 1;
    const std::size_t last = std::min(index_of(shown.high) + 1, orbit.size());
    for (std::size_t i = 0; i < system().size(); ++i) {
        const std::optional<QPen> pen = pens(i);
        if (!pen) continue;
        Stroke stroke(mapping().area);
        const double scale = 1 / divisor(i);
        for (std::size_t k = first; k < last; ++k)
            stroke.add(mapping().pixel(orbit.times[k], scale * orbit.series[i][k]));
        stroke.draw_as_series(painter, *pen);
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
        text_box(stop_label(system(), results().orbit->end), theme.font(12), theme.bad);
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
        if (system().is_tally(i) || y < mapping().area.top() || y > mapping().area.bottom())
            continue;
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
        const QPointF at = pixel(t, i, state[i]);
        painter.setPen(theme.pen(theme.paper));
        painter.setBrush(colour);
        if (mapping().area.contains(at)) painter.drawEllipse(at, theme.px(4), theme.px(4));
    }
    draw_read_out(painter, theme, lines);
}

}  // namespace ecophase::ui
