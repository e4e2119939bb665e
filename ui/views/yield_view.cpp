#include "ui/views/yield_view.h"

#include <algorithm>
#include <cmath>

#include "core/expression/notation.h"
#include "core/text/decision_words.h"
#include "ui/style/marks.h"
#include "ui/views/time_marks.h"

namespace ecophase::ui {
namespace {

QPen profit_pen(const Theme& theme) {
    QPen pen = theme.pen(theme.good, 2);
    pen.setDashPattern({4, 2});
    return pen;
}

bool weighs_profit(const YieldCurve& curve) { return curve.aims.cost > 0 && curve.aims.price > 0; }

}  // namespace

std::vector<Range> YieldView::diseased() const {
    const std::optional<Thresholds>& found = curve().thresholds;
    std::vector<Range> stretches;
    if (!found || found->has_gaps || !tells()) return stretches;
    if (found->lasts_at_low_end) stretches.push_back(found->range);
    for (const Crossing& crossing : found->lasts) {
        if (crossing.holds_above) stretches.push_back({crossing.value, found->range.high});
        if (!crossing.holds_above && !stretches.empty()) stretches.back().high = crossing.value;
    }
    return stretches;
}

std::vector<double> YieldView::efforts() const {
    std::vector<double> values;
    std::ranges::transform(curve().points, std::back_inserter(values), &YieldPoint::value);
    return values;
}

std::vector<double> YieldView::heights(bool profit) const {
    std::vector<double> values;
    for (const YieldPoint& point : curve().points)
        values.push_back(profit ? point.profit(curve().aims).value_or(NAN) / curve().aims.price
                                : point.yield.value_or(NAN));
    return values;
}

void YieldView::draw(Canvas& canvas, const QRect& rect, const Theme& theme) {
    QPainter& painter = canvas.painter();
    const QPen yield_pen = theme.pen(theme.violet(), 2.4);
    const bool profit = weighs_profit(curve());
    Legend legend(theme);
    legend.add_line(yield_pen, tr("long-run yield"));
    if (profit)
        legend.add_line(profit_pen(theme),
                        curve().aims.price == 1 ? tr("profit") : tr("profit ÷ price"));
    if (!diseased().empty())
        legend.add_swatch(mixed(theme.paper, theme.bad, 0.25), tr("disease can last"));
    const QRect room = draw_legend(
        painter, legend, draw_sentences(painter, theme, rect, yield_sentences(system(), curve())));
    std::vector<double> reached = heights(false);
    // Room for the words above the peak, and to see the profit turn to a loss.
    for (double& height : reached) height *= 1.12;
    Range up = fit_values(reached, nullptr, false);
    if (profit) up.low = std::min(up.low, -0.15 * up.high);
    const Quantity& harvest = *results().model().quantity(curve().parameter);
    draw_axes(canvas, {room,
                       {curve().range, padded(up)},
                       {symbol_and_label(harvest), tr("Yield")},
                       false,
                       theme});
    const QRectF area = mapping().area;
    {
        const PainterScope scope(painter);
        painter.setClipRect(area);
        if (!scene().yield_fresh) painter.setOpacity(0.55);
        const auto across = [&](double value) {
            return std::clamp(mapping().pixel(value, 0).x(), area.left() - 9, area.right() + 9);
        };
        for (const Range stretch : diseased())
            painter.fillRect(QRectF(QPointF(across(stretch.low), area.top()),
                                    QPointF(across(stretch.high), area.bottom())),
                             faded(theme.bad, 0.09));
        Labels labels(area, theme);
        for (const bool of_profit : {true, false}) {
            if (of_profit && !profit) continue;
            Stroke stroke = series_stroke(mapping(), efforts(), heights(of_profit), 1);
            stroke.draw(painter, of_profit ? profit_pen(theme) : yield_pen);
            labels.avoid(stroke.pieces());
        }
        if (finish().cursors) {
            painter.setPen(theme.pen(theme.accent, 1.5));
            painter.drawLine(
                QLineF(across(present()), area.top(), across(present()), area.bottom()));
            const QPointF at =
                mapping().pixel(present(), value_at(efforts(), heights(false), present()));
            if (area.contains(at)) draw_cursor_dot(painter, at, theme.accent, theme);
        }
        if (tells()) draw_best(painter, theme, labels);
        draw_labels(painter, labels);
    }
    draw_sketch(painter, theme);
    draw_hover(painter, theme);
}

void YieldView::draw_best(QPainter& painter, const Theme& theme, Labels& labels) const {
    const auto mark = [&](const BestHarvest& best, double height, const QString& words,
                          const QColor& colour) {
        const QPointF at = mapping().pixel(best.point.value, height);
        if (!mapping().area.adjusted(-1, 0, 1, 0).contains(at)) return;
        draw_disc(painter, at, theme.px(4.5), theme.pen(theme.paper), colour);
        labels.add(at, words, words, colour);
    };
    const auto& most = curve().most_yield;
    if (most) mark(*most, most->point.yield.value_or(0), tr("most yield"), theme.violet());
    if (const auto& best = curve().most_profit; best && weighs_profit(curve()))
        mark(*best, best->point.profit(curve().aims).value_or(0) / curve().aims.price,
             tr("most profit"), theme.good);
    const auto& cure = curve().cure;
    if (cure && most &&
        std::abs(cure->point.value - most->point.value) > 1e-3 * curve().range.width())
        mark(*cure, cure->point.yield.value_or(0),
             cure->point.yield > 0 ? tr("best with no disease") : tr("no disease"), theme.bad);
}

void YieldView::draw_hover(QPainter& painter, const Theme& theme) const {
    const std::optional<QPointF> mouse = hover();
    if (!mouse) return;
    const double value = mapping().value(*mouse)[0];
    const double yield = value_at(efforts(), heights(false), value);
    if (std::isnan(yield)) return;
    std::vector<std::pair<QColor, QString>> lines{
        {theme.ink,
         qt(results().model().symbol(curve().parameter) + " = " + short_number(value, 3))},
        {theme.violet(), tr("yield %1").arg(qt(short_number(yield, 3)))}};
    if (weighs_profit(curve()))
        lines.emplace_back(
            theme.good,
            tr("profit %1")
                .arg(qt(short_number(curve().aims.price * value_at(efforts(), heights(true), value),
                                     3))));
    draw_read_out(painter, theme, lines);
}

bool YieldView::has_handle_at(QPointF position) const {
    return scene().yield && std::abs(position.x() - mapping().pixel(present(), 0).x()) < 7;
}

void YieldView::clicked(QPointF position) {
    if (!scene().yield || !is_current() || mapping().area.isEmpty()) return;
    document().set_value(curve().parameter,
                         std::clamp(rounded_for(mapping().ranges[0], mapping().value(position)[0]),
                                    curve().range.low, curve().range.high));
}

}  // namespace ecophase::ui
