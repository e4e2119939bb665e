#include "ui/views/phase_plane.h"

#include <algorithm>
#include "core/expression/notation.h"
#include "core/model/applicability.h"
#include "core/text/equilibrium_words.h"
#include "ui/views/labels.h"
#include "ui/views/legend.h"

namespace ecophase::ui {

const Quantity& PhasePlane::axis(std::size_t k) const {
    return system().variable(slice().region.variables.at(k));
}

QPointF PhasePlane::pixel(const State& x) const {
    return mapping().pixel(x[slice().region.variables[0]], x[slice().region.variables[1]]);
}

QString PhasePlane::slice_label() const {
    const SliceRegion& region = slice().region;
    QStringList fixed;
    for (const std::string& equation : slice_equations(system(), region)) fixed << qt(equation);
    if (fixed.size() > 3) fixed = QStringList{tr("where the orbit ends")};
    if (system().dynamics().time != Dynamics::Time::Autonomous)
        fixed << qt("t\u00A0=\u00A0" + short_number(region.time));
    return fixed.isEmpty() ? QString()
                           : tr("Arrows and nullclines on the slice %1").arg(fixed.join(", "));
}

void PhasePlane::draw(Canvas& canvas, const QRect& rect, const Theme& theme) {
    if (!results().slice) return;
    QPainter& painter = canvas.painter();
    Legend legend(theme);
    if (!canvas.for_screen()) legend.add_line(theme.pen(theme.ink, 1.8), tr("orbit"));
    for (std::size_t k = 0; k < 2; ++k)
        legend.add_line(theme.population(system().model(), axis(k).name, 1.5),
                        qt(axis(k).symbol + "′ = 0"));
    const auto& variables = slice().region.variables;
    const bool marked = can_mark_equilibria(system(), variables);
    if (marked) legend.add_markers(scene());
    if (!canvas.for_screen() || !scene().views.shown.contains(ViewKind::Time) ||
        scene().views.maximised)
        legend.add_ghosts(results(), theme.ghostly(theme.pen(theme.ink, 2)));
    QRect rest = legend.draw(painter, rect);
    if (const QString label = slice_label(); !label.isEmpty()) {
        Legend note(theme);
        note.add_note(label);
        rest = note.draw(painter, rest);
    }
    draw_axes(canvas, {rest,
                       results().plane_viewport({variables[0], variables[1]}),
                       {symbol_and_label(axis(0)), symbol_and_label(axis(1))},
                       false,
                       theme});
    {
        const PainterScope scope(painter);
        painter.setClipRect(mapping().area);
        draw_flow(painter, theme);
        draw_ghosts(painter, theme);
        for (const auto& extra : results().extra_orbits) draw_orbit(painter, theme, *extra, false);
        draw_orbit(painter, theme, *results().orbit, true);
        marks_ = {};
        if (marked)
            marks_.draw(
                painter, theme, scene(), [this](const State& x) { return pixel(x); },
                mapping().area);
        const QPointF now = pixel(results().orbit->at(scene().shown_time()));
        if (scene().cursor && mapping().area.contains(now))
            draw_cursor_dot(painter, now, theme.accent, theme);
    }
    draw_hover(painter, theme);
}

void PhasePlane::draw_flow(QPainter& painter, const Theme& theme) const {
    QList<QLineF> lines;
    for (const Slice::Arrow& arrow : slice().arrows) {
        QPointF along(arrow.rate[0] * mapping().area.width() / mapping().ranges[0].width(),
                      -arrow.rate[1] * mapping().area.height() / mapping().ranges[1].width());
        const double speed = std::hypot(along.x(), along.y());
        const QPointF at = mapping().pixel(arrow.at[0], arrow.at[1]);
        if (!(speed > 0) || !std::isfinite(speed) || !mapping().area.contains(at)) continue;
        along *= theme.px(5) / speed;
        const QPointF barb(-0.42 * along.y(), 0.42 * along.x());
        lines << QLineF(at - along, at + along) << QLineF(at + along, at + 0.3 * along + barb)
              << QLineF(at + along, at + 0.3 * along - barb);
    }
    painter.setPen(theme.pen(mixed(theme.faint, theme.paper, 0.35)));
    painter.drawLines(lines);
    for (std::size_t k = 0; k < 2; ++k) {
        for (const PlaneCurve& curve : slice().nullclines.at(k)) {
            Stroke stroke(mapping().area);
            for (const PlanePoint& point : curve) stroke.add(mapping().pixel(point[0], point[1]));
            stroke.draw(painter, theme.population(system().model(), axis(k).name, 1.5));
        }
    }
}

Stroke PhasePlane::stroke_of(const Orbit& orbit) const {
    const auto& across = orbit.series[slice().region.variables[0]];
    const auto& up = orbit.series[slice().region.variables[1]];
    Stroke stroke(mapping().area);
    for (std::size_t k = 0; k < orbit.size(); ++k) stroke.add(mapping().pixel(across[k], up[k]));
    return stroke;
}

void PhasePlane::draw_ghosts(QPainter& painter, const Theme& theme) const {
    Labels letters(mapping().area, theme);
    for (std::size_t k = 0; k < results().ghosts.size(); ++k) {
        const Orbit& orbit = results().ghosts[k]->orbit;
        stroke_of(orbit).draw(painter, theme.ghostly(theme.pen(theme.ink, 2)));
        letters.add(pixel(orbit.point(orbit.size() - 1)), qt(pin_letter(k)));
    }
    letters.draw(painter);
}

void PhasePlane::draw_orbit(QPainter& painter, const Theme& theme, const Orbit& orbit,
                            bool main) const {
    Stroke stroke = stroke_of(orbit);
    const QColor colour = main ? mixed(theme.ink, theme.paper, 0.12) : theme.faint;
    stroke.draw(painter, theme.pen(colour, main ? 1.8 : 1.3));
    stroke.draw_arrows(painter, colour, theme.px(main ? 9.5 : 8), main ? 6 : 2);
    if (const QPointF start = pixel(orbit.point(0)); mapping().area.contains(start))
        draw_start(painter, start, colour, theme);
}

void PhasePlane::draw_hover(QPainter& painter, const Theme& theme) const {
    const std::optional<QPointF> mouse = hover();
    if (!mouse) return;
    if (const auto* mark = marks_.near(*mouse)) {
        draw_read_out(
            painter, theme,
            {{theme.ink, mark->title}, {theme.muted, qt(std::string(name_of(mark->verdict)))}});
        return;
    }
    const PlanePoint at = mapping().value(*mouse);
    draw_read_out(painter, theme,
                  {{theme.ink, qt(short_tuple({at[0], at[1]}, 3))},
                   {theme.muted, tr("Click to start an orbit")}});
}

void PhasePlane::clicked(QPointF position) {
    if (!results().slice || !is_current()) return;
    if (const auto* mark = marks_.near(position)) {
        document().select(mark->row);
        return;
    }
    const auto possible = [this](double x) {
        return system().non_negative() ? std::max(x, 0.0) : x;
    };
    const auto at = mapping().value(position);
    State start = SliceStates(system(), slice().region).at({possible(at[0]), possible(at[1])});
    std::ranges::transform(start, start.begin(), possible);
    document().add_start(system(), start);
}

}  // namespace ecophase::ui
