#include "ui/views/residual_view.h"

#include "core/text/fit_words.h"
#include "ui/style/marks.h"
#include "ui/views/data_marks.h"

namespace ecophase::ui {

void ResidualView::draw(Canvas& canvas, const QRect& rect, const Theme& theme) {
    QPainter& painter = canvas.painter();
    const Misfit& misfit = *results().data->misfit;
    const std::vector<double>& times = misfit.measured->times;
    Legend legend(theme);
    add_data_keys(legend, theme, scene());
    if (canvas.for_screen())
        legend.add_note(tr("A good model leaves them scattered, with no pattern"));
    const Range time{0, std::max(times.back(), results().session.settings.end_time)};
    draw_axes(canvas, {draw_legend(painter, legend, rect),
                       {time, padded(results().data->residuals)},
                       {tr("Time t"), qt(residual_title(misfit.loss))},
                       false,
                       theme});
    const QRectF area = mapping().area.adjusted(-1, 0, 1, 0);
    {
        const PainterScope scope(painter);
        painter.setClipRect(area.adjusted(-theme.px(5), 0, theme.px(5), 0));
        const double zero =
            std::clamp(mapping().pixel(0, 0).y(), area.top() - 9, area.bottom() + 9);
        painter.setPen(theme.pen(theme.muted, 1.2));
        painter.drawLine(QLineF(area.left(), zero, area.right(), zero));
        for (std::size_t j = 0; j < misfit.series.size(); ++j) {
            const std::optional<std::size_t> variable = misfit.measured->series[j].variable;
            if (variable && is_hidden(scene().views, system().names()[*variable])) continue;
            draw_data_points(painter, theme, j, series_colour(theme, results(), j), area,
                             times.size(), [&](std::size_t row) {
                                 return mapping().pixel(times[row],
                                                        misfit.series[j].residuals[row]);
                             });
        }
    }
    draw_sketch(painter, theme);
}

}  // namespace ecophase::ui
