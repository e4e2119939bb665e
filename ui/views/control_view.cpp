#include "ui/views/control_view.h"

#include <algorithm>

#include "core/expression/notation.h"
#include "core/text/decision_words.h"
#include "ui/style/marks.h"
#include "ui/views/time_marks.h"

namespace ecophase::ui {
namespace {

QPen schedule_pen(const Theme& theme) { return theme.pen(theme.ink, 2.4); }

}  // namespace

Indices ControlView::drawn() const {
    constexpr std::size_t most_drawn = 12;
    Indices variables = drawn_variables(system(), scene().views);
    if (variables.size() > system().tallies().size())
        std::erase_if(variables, [&](std::size_t i) { return system().is_tally(i); });
    variables.resize(std::min(variables.size(), most_drawn));
    return variables;
}

Legend ControlView::legend(const Canvas& canvas, const Theme& theme) const {
    constexpr std::size_t most_keys = 12;
    Legend legend(theme);
    legend.add_line(schedule_pen(theme), tr("best schedule"));
    legend.add_line(theme.ghostly(schedule_pen(theme)), tr("best constant"));
    for (std::size_t i = 0; i < std::min(system().size(), most_keys); ++i) {
        const Quantity& variable = system().variable(i);
        if (system().is_tally(i) ||
            (!canvas.for_screen() && is_hidden(scene().views, variable.name)))
            continue;
        legend.add_curve(theme.population(results().model(), variable.name),
                         system().size() > 6 ? qt(variable.symbol) : symbol_and_label(variable),
                         variable.name, scene().views);
    }
    return legend;
}

Range ControlView::population_range() const {
    std::vector<double> extremes;
    for (const Orbit* orbit : {&found().orbit, &found().constant_orbit}) {
        for (const std::size_t i : drawn()) {
            const auto [least, greatest] = std::ranges::minmax(orbit->series[i]);
            extremes.insert(extremes.end(), {least, greatest});
        }
    }
    return padded(fit_values(extremes, nullptr, false));
}

void ControlView::draw_populations(QPainter& painter, const Theme& theme,
                                   const Mapping& axes) const {
    painter.setClipRect(axes.area);
    for (const Orbit* orbit : {&found().constant_orbit, &found().orbit}) {
        for (const std::size_t i : drawn()) {
            const QPen pen = theme.population(results().model(), system().names()[i]);
            series_stroke(axes, orbit->times, orbit->series[i], 1)
                .draw_as_series(painter, orbit == &found().orbit ? pen : theme.ghostly(pen));
        }
    }
}

void ControlView::draw(Canvas& canvas, const QRect& rect, const Theme& theme) {
    QPainter& painter = canvas.painter();
    const QRect room =
        draw_legend(painter, legend(canvas, theme),
                    draw_sentences(painter, theme, rect, control_sentences(system(), found())));
    const Quantity& lever = *results().model().quantity(found().parameter);
    AxesLook upper = finished({room,
                               {Range{0, found().end_time}, padded(found().range)},
                               {tr("Time t"), symbol_and_label(lever)},
                               false,
                               theme});
    AxesLook lower{room,
                   {upper.ranges[0], population_range()},
                   {upper.labels[0], system().non_negative() ? tr("Population") : tr("Value")},
                   false,
                   theme};
    upper.left = lower.left = std::max(Axes::left_margin(upper), Axes::left_margin(lower));
    // Where room is short, the schedule has it all.
    upper.above = room.height() > theme.px(190);
    if (upper.above) upper.rect.setHeight((room.height() - theme.whole_px(36)) / 2);
    lower.rect.setTop(upper.rect.bottom() + 1);
    draw_axes(canvas, upper);
    const Mapping beneath = upper.above ? lower_axes_.draw(canvas, lower) : Mapping();
    {
        const PainterScope scope(painter);
        if (!scene().control_fresh) painter.setOpacity(0.55);
        painter.setClipRect(mapping().area);
        const std::array times{0.0, found().end_time};
        const std::array level{found().best_constant, found().best_constant};
        series_stroke(mapping(), times, level, 1).draw(painter, theme.ghostly(schedule_pen(theme)));
        series_stroke(mapping(), found().times, found().schedule, 1)
            .draw_as_series(painter, schedule_pen(theme));
        if (upper.above) draw_populations(painter, theme, beneath);
    }
    draw_sketch(painter, theme);
    const std::optional<QPointF> mouse = hover();
    const double t = mouse ? mapping().value(*mouse)[0] : -1;
    if (t < 0 || t > found().end_time) return;
    draw_read_out(painter, theme,
                  {{theme.muted, qt("t = " + short_number(t, 3))},
                   {theme.ink, qt(lever.symbol + " = " +
                                  short_number(value_at(found().times, found().schedule, t), 3))}});
}

}  // namespace ecophase::ui
