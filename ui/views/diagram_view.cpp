#include "ui/views/diagram_view.h"

#include <algorithm>
#include "core/expression/notation.h"
#include "core/text/diagram_words.h"
#include "ui/style/marks.h"
#include "ui/views/labels.h"
#include "ui/views/legend.h"
#include "ui/views/stroke.h"

namespace ecophase::ui {
namespace {

QPen verdict_pen(const Theme& theme, const QColor& colour, Verdict verdict, double width) {
    QPen pen = theme.pen(colour, verdict == Verdict::Stable ? width : 1.3);
    if (verdict == Verdict::Unstable) pen.setDashPattern({4, 3});
    if (verdict == Verdict::Neutral) pen.setDashPattern({1, 1.6});
    return pen;
}

/// The stretches of a curve that have one verdict. `height` gives a point's place up the plot.
template <typename Points, typename Height>
Stroke stretches(const Mapping& mapping, const Points& points, Verdict verdict,
                 const Height& height) {
    Stroke stroke(mapping.area);
    for (std::size_t k = 1; k < points.size(); ++k) {
        if (points[k].verdict != verdict) {
            stroke.lift();
            continue;
        }
        for (const auto* point : {&points[k - 1], &points[k]})
            stroke.add(mapping.pixel(point->value, height(*point)));
    }
    return stroke;
}

QString multipliers_text(const CycleBranch::Cycle& cycle) {
    QStringList sizes;
    for (const Complex z : cycle.multipliers)
        sizes << (std::isnan(z.real()) ? "?" : qt(short_number(std::abs(z), 3)));
    return sizes.isEmpty() ? "?" : sizes.join(", ");
}

}  // namespace

void DiagramView::draw(Canvas& canvas, const QRect& rect, const Theme& theme) {
    QPainter& painter = canvas.painter();
    variable_ = diagram_variable(system(), scene().views);
    const Quantity& variable = system().variable(variable_);
    const QColor colour = theme.population(system().model(), variable.name).color();
    Legend legend(theme);
    legend.add_line(
        verdict_pen(theme, diagram().periodic ? theme.violet() : colour, Verdict::Stable, 2.6),
        tr("stable"));
    legend.add_line(
        verdict_pen(theme, diagram().periodic ? theme.violet() : theme.muted, Verdict::Unstable, 0),
        tr("unstable"));
    const auto has_neutral = [](const Branch& branch) {
        return std::ranges::count(branch.points, Verdict::Neutral, &Branch::Point::verdict) > 4;
    };
    if (std::ranges::any_of(diagram().branches, has_neutral))
        legend.add_line(verdict_pen(theme, theme.ink, Verdict::Neutral, 0), tr("neutral"));
    if (!diagram().cycles.empty())
        legend.add_swatch(mixed(theme.paper, theme.violet(), 0.45), tr("cycles"));
    legend.add_note(qt(diagram_note(diagram())));
    draw_axes(canvas, {draw_legend(painter, legend, rect),
                       {diagram().range, padded(fit_diagram(diagram(), variable_))},
                       {symbol_and_label(*system().model().quantity(diagram().parameter)),
                        symbol_and_label(variable)},
                       false,
                       theme});
    {
        const PainterScope scope(painter);
        painter.setClipRect(mapping().area);
        if (!scene().diagram_fresh) painter.setOpacity(0.55);
        Labels labels(mapping().area.adjusted(2, 0, 0, -2), theme);
        draw_cycles(painter, theme, labels);
        draw_branches(painter, theme, colour, labels);
        if (finish().cursors) draw_present(painter, theme);
        draw_points(painter, theme, labels);
        draw_labels(painter, labels);
        const double time = scene().shown_time();
        const QPointF now = mapping().pixel(results().value_at(diagram().parameter, time),
                                            results().orbit->at(time)[variable_]);
        if (shows_cursor() && mapping().area.contains(now))
            draw_cursor_dot(painter, now, theme.accent, theme);
    }
    draw_sketch(painter, theme);
    draw_hover(painter, theme);
}

void DiagramView::draw_branches(QPainter& painter, const Theme& theme, const QColor& colour,
                                Labels& labels) const {
    const auto height = [&](const Branch::Point& point) { return point.state[variable_]; };
    for (const auto& [verdict, ink] : {std::pair{Verdict::Unstable, theme.muted},
                                       {Verdict::Neutral, theme.ink},
                                       {Verdict::Stable, colour}}) {
        // Dashes that lay on each other along the axis would add up to a solid line.
        std::vector<Range> on_axis;
        for (const Branch& branch : diagram().branches) {
            if (has(branch.face, variable_)) {
                Stroke stroke = stretches(mapping(), branch.points, verdict, height);
                stroke.draw(painter, verdict_pen(theme, ink, verdict, 2.6));
                labels.avoid(stroke.pieces(), verdict == Verdict::Stable ? 2.0F : 0.7F);
                continue;
            }
            for (std::size_t k = 1; k < branch.points.size(); ++k) {
                const auto [low, high] =
                    std::minmax(branch.points[k - 1].value, branch.points[k].value);
                if (branch.points[k].verdict == verdict) on_axis.push_back({low, high});
            }
        }
        std::ranges::sort(on_axis, {}, &Range::low);
        Stroke axis(mapping().area);
        double reached = -infinity;
        for (const Range& part : on_axis) {
            if (part.low > reached) axis.lift();
            axis.add(mapping().pixel(std::max(reached, part.low), 0));
            reached = std::max(reached, part.high);
            axis.add(mapping().pixel(reached, 0));
        }
        axis.draw(painter, verdict_pen(theme, ink, verdict, 2.6));
        labels.avoid(axis.pieces(), 2);
    }
}

void DiagramView::draw_cycles(QPainter& painter, const Theme& theme, Labels& labels) const {
    using Cycle = CycleBranch::Cycle;
    const auto low = [&](const Cycle& cycle) { return cycle.low[variable_]; };
    const auto high = [&](const Cycle& cycle) { return cycle.high[variable_]; };
    const auto bounded = [&](double value, double height) {
        const QPointF at = mapping().pixel(value, height);
        return QPointF(std::clamp(at.x(), -1e5, 1e5), std::clamp(at.y(), -1e5, 1e5));
    };
    for (const CycleBranch& branch : diagram().cycles) {
        QPolygonF band;
        for (std::size_t k = 0; k <= branch.cycles.size(); ++k) {
            if (k < branch.cycles.size() && branch.cycles[k].verdict == Verdict::Stable) {
                band.append(bounded(branch.cycles[k].value, high(branch.cycles[k])));
                band.prepend(bounded(branch.cycles[k].value, low(branch.cycles[k])));
                continue;
            }
            painter.setPen(Qt::NoPen);
            painter.setBrush(faded(theme.violet(), 0.16));
            painter.drawPolygon(std::exchange(band, {}));
        }
        if (!diagram().periodic && std::ranges::all_of(branch.cycles, [&](const Cycle& cycle) {
                return low(cycle) == high(cycle);
            }))
            continue;
        for (const Verdict verdict : {Verdict::Unstable, Verdict::Neutral, Verdict::Stable}) {
            const QPen pen = verdict_pen(theme, theme.violet(), verdict, 1.8);
            for (Stroke edge : {stretches(mapping(), branch.cycles, verdict, low),
                                stretches(mapping(), branch.cycles, verdict, high)}) {
                edge.draw(painter, pen);
                labels.avoid(edge.pieces(), 2);
            }
        }
    }
}

void DiagramView::draw_points(QPainter& painter, const Theme& theme, Labels& labels) const {
    const auto draw_point = [&](const auto& point, double height) {
        const QPointF at = mapping().pixel(point.value, height);
        if (!mapping().area.contains(at)) return;
        const double half = theme.px(point.decisive ? 3.8 : 2.2);
        painter.setPen(theme.pen(theme.paper));
        painter.setBrush(point.decisive ? theme.ink : theme.faint);
        painter.drawRect(QRectF(at - QPointF(half, half), QSizeF(2 * half, 2 * half)));
        if (point.decisive) labels.add(at, qt(point.words));
    };
    // Points can coincide in one variable. The decisive one is then on top.
    for (const bool decisive : {false, true}) {
        for (const SpecialPoint& point : diagram().points) {
            if (point.decisive == decisive) draw_point(point, point.state[variable_]);
        }
        for (const CyclePoint& point : diagram().cycle_points) {
            if (point.decisive == decisive) draw_point(point, point.high[variable_]);
        }
    }
}

double DiagramView::present_x() const {
    return mapping().pixel(results().session.value(diagram().parameter), 0).x();
}

void DiagramView::draw_present(QPainter& painter, const Theme& theme) const {
    const QPointF top(present_x(), mapping().area.top());
    if (top.x() < mapping().area.left() - 1 || top.x() > mapping().area.right() + 1) return;
    painter.setPen(theme.pen(theme.accent, 1.5));
    painter.drawLine(top, {top.x(), mapping().area.bottom()});
    painter.setBrush(theme.accent);
    painter.drawPolygon(
        QPolygonF({{-theme.px(5), 0}, {theme.px(5), 0}, {0, theme.px(7)}}).translated(top));
}

void DiagramView::draw_hover(QPainter& painter, const Theme& theme) const {
    const std::optional<QPointF> mouse = hover();
    if (!mouse) return;
    const std::string symbol = system().model().symbol(diagram().parameter);
    const auto gap = [&](double value, double height) {
        return QLineF(mapping().pixel(value, height), *mouse).length();
    };
    const auto reads_out = [&](const auto& point, double height) {
        if (gap(point.value, height) > theme.px(7)) return false;
        draw_read_out(painter, theme,
                      {{theme.ink, qt(capitalised(point.words))},
                       {theme.muted, qt(point_title(point))},
                       {theme.muted, qt(symbol + " = " + short_number(point.value, 7))}});
        return true;
    };
    if (std::ranges::any_of(
            diagram().points,
            [&](const SpecialPoint& p) { return reads_out(p, p.state[variable_]); }) ||
        std::ranges::any_of(diagram().cycle_points,
                            [&](const CyclePoint& p) { return reads_out(p, p.high[variable_]); }))
        return;
    const CycleBranch::Cycle* nearest = nullptr;
    double least = theme.px(10);
    for (const CycleBranch& branch : diagram().cycles) {
        for (const CycleBranch::Cycle& cycle : branch.cycles) {
            const double distance = std::min(gap(cycle.value, cycle.low[variable_]),
                                             gap(cycle.value, cycle.high[variable_]));
            if (distance < least) nearest = &cycle;
            least = std::min(least, distance);
        }
    }
    if (nearest == nullptr) {
        const QString here = qt(symbol + " = " + short_number(mapping().value(*mouse)[0]));
        return draw_read_out(painter, theme,
                             {{theme.ink, here}, {theme.muted, tr("Click to go there")}});
    }
    draw_read_out(painter, theme,
                  {{theme.ink, qt(cycle_title(*nearest, symbol))},
                   {theme.muted, tr("Period %1").arg(qt(short_number(nearest->period, 5)))},
                   {theme.muted, tr("Multipliers of size %1").arg(multipliers_text(*nearest))}});
}

bool DiagramView::has_handle_at(QPointF position) const {
    return scene().diagram && std::abs(position.x() - present_x()) < 7;
}

void DiagramView::clicked(QPointF position) {
    if (!scene().diagram || !is_current()) return;
    const double value = rounded_for(mapping().ranges[0], mapping().value(position)[0]);
    document().set_value(diagram().parameter,
                         std::clamp(value, diagram().range.low, diagram().range.high));
}

}  // namespace ecophase::ui
