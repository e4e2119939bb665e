#include "ui/views/map_view.h"

#include <numeric>

#include "core/expression/notation.h"
#include "ui/style/map_colours.h"
#include "ui/style/marks.h"
#include "ui/views/legend.h"
#include "ui/views/stroke.h"

namespace ecophase::ui {
namespace {

/// The regions that reach beyond the edges on which an axis is zero. Those edges are degenerate,
/// and each would add keys for a hairline to the legend. The read-out still names them.
Indices regions_off_zero(const OutcomeMap& map) {
    const auto first = [&](std::size_t k) { return map.axes.at(k).range.low == 0 ? 1U : 0U; };
    std::vector<bool> seen(map.regions.size());
    for (std::size_t row = first(1); row < map.axes[1].count; ++row) {
        for (std::size_t column = first(0); column < map.axes[0].count; ++column)
            seen[map.region_of[row * map.axes[0].count + column]] = true;
    }
    Indices regions;
    for (std::size_t k = 0; k < seen.size(); ++k) {
        if (seen[k]) regions.push_back(k);
    }
    return regions;
}

}  // namespace

void MapView::colour_cells(const Theme& theme) {
    if (coloured_ == scene().atlas && coloured_dark_ == theme.dark) return;
    coloured_ = scene().atlas;
    coloured_dark_ = theme.dark;
    colours_ = region_colours(system(), atlas().regions, theme);
    keyed_ = regions_off_zero(atlas());
    scale_ = {infinity, -infinity};
    for (const double value : atlas().values)
        scale_ = {std::fmin(scale_.low, value), std::fmax(scale_.high, value)};
    const auto columns = static_cast<int>(atlas().axes[0].count);
    const auto rows = static_cast<int>(atlas().axes[1].count);
    cells_ = QImage(columns, rows, QImage::Format_RGB32);
    std::size_t cell = 0;
    for (int row = rows - 1; row >= 0; --row) {
        for (int column = 0; column < columns; ++column, ++cell) {
            QColor colour = colours_[atlas().region_of[cell]];
            if (!atlas().values.empty()) {
                const double value = atlas().values[cell];
                colour = std::isnan(value)
                             ? theme.rule
                             : scale_colour(
                                   scale_.width() > 0 ? (value - scale_.low) / scale_.width() : 0);
            }
            cells_.setPixel(column, row, colour.rgb());
        }
    }
}

QRect MapView::draw_legend(QPainter& painter, const QRect& rect, const Theme& theme,
                           bool numbered) const {
    Legend legend(theme);
    if (atlas().values.empty()) {
        Indices order = keyed_;
        if (numbered) {
            order.resize(colours_.size());
            std::iota(order.begin(), order.end(), 0);
        }
        std::ranges::sort(order, {}, [&](std::size_t k) { return atlas().regions[k].words; });
        for (const std::size_t k : order)
            legend.add_swatch(colours_[k], (numbered ? QString::number(number_of(k)) + "  " : "") +
                                               qt(atlas().regions[k].words));
    } else {
        if (scale_.width() >= 0)
            legend.add_scale(qt(atlas().measure + "  " + short_number(scale_.low, 3)),
                             qt(short_number(scale_.high, 3)));
        if (std::ranges::any_of(atlas().values, [](double value) { return std::isnan(value); }))
            legend.add_swatch(theme.rule, tr("no value"));
    }
    if (!atlas().threshold.empty()) legend.add_line(theme.pen(theme.ink, 1.8), "R₀ = 1");
    return legend.draw(painter, rect);
}

qsizetype MapView::number_of(std::size_t region) const {
    return 1 + std::ranges::count_if(atlas().regions, [&](const OutcomeMap::Region& other) {
               return other.words < atlas().regions[region].words;
           });
}

/// Numbers tell the regions apart where colours cannot, as in a grey print.
void MapView::draw_numbers(QPainter& painter, const Theme& theme) const {
    const MapOptions grid{atlas().axes};
    const Indices hearts = innermost_cells(atlas());
    for (std::size_t k = 0; k < hearts.size(); ++k) {
        const auto values = grid.values_of(hearts[k]);
        const QRectF inner =
            mapping().area.adjusted(theme.px(9), theme.px(9), -theme.px(9), -theme.px(9));
        const QPointF at = mapping().pixel(values[0], values[1]);
        if (!mapping().area.adjusted(-1, -1, 1, 1).contains(at)) continue;
        const QPointF centre(std::min(std::max(at.x(), inner.left()), inner.right()),
                             std::min(std::max(at.y(), inner.top()), inner.bottom()));
        draw_plate(painter, QRectF(-8, -8, 16, 16).translated(centre), 3, faded(theme.paper, 0.85),
                   Qt::transparent);
        draw_centred(
            painter,
            text_box(QString::number(number_of(k)), theme.font(11, QFont::Medium), theme.ink),
            centre);
    }
}

QString MapView::axis_label(std::size_t k) const {
    const Quantity& quantity = *system().model().quantity(atlas().axes.at(k).name);
    return system().model().is_variable(quantity.name)
               ? tr("%1 at the start").arg(symbol_and_label(quantity))
               : symbol_and_label(quantity);
}

void MapView::draw(Canvas& canvas, const QRect& rect, const Theme& theme) {
    QPainter& painter = canvas.painter();
    colour_cells(theme);
    draw_axes(canvas, {draw_legend(painter, rect, theme, !canvas.for_screen()),
                       {atlas().axes[0].range, atlas().axes[1].range},
                       {axis_label(0), axis_label(1)},
                       false,
                       theme});
    {
        const PainterScope scope(painter);
        painter.setClipRect(mapping().area);
        if (!scene().atlas_fresh) painter.setOpacity(0.55);
        draw_cells(canvas);
        if (!canvas.for_screen() && atlas().values.empty()) draw_numbers(painter, theme);
        draw_marks(painter, theme);
    }
    draw_present(painter, theme);
    draw_hover(painter, theme);
}

void MapView::draw_cells(Canvas& canvas) const {
    QPainter& painter = canvas.painter();
    const QRectF centres(mapping().pixel(atlas().axes[0].range.low, atlas().axes[1].range.high),
                         mapping().pixel(atlas().axes[0].range.high, atlas().axes[1].range.low));
    const QSizeF cell(centres.width() / (cells_.width() - 1),
                      centres.height() / (cells_.height() - 1));
    const QRectF whole = centres.adjusted(-cell.width() / 2, -cell.height() / 2, cell.width() / 2,
                                          cell.height() / 2);
    painter.setRenderHint(QPainter::Antialiasing, false);
    if (canvas.for_screen() && whole.width() < 2e4 && whole.height() < 2e4)
        return painter.drawImage(whole, cells_);
    // Runs of one colour become rectangles. They overlap, or a viewer would show seams between
    // them.
    for (int row = 0; row < cells_.height(); ++row) {
        for (int column = 0, end = 0; column < cells_.width(); column = end) {
            while (end < cells_.width() && cells_.pixel(end, row) == cells_.pixel(column, row))
                ++end;
            const QRectF run(whole.left() + column * cell.width(),
                             whole.top() + row * cell.height(), (end - column + 0.5) * cell.width(),
                             1.5 * cell.height());
            if (run.intersects(mapping().area))
                painter.fillRect(run & mapping().area & whole, cells_.pixelColor(column, row));
        }
    }
}

QPointF MapView::present() const {
    return mapping().pixel(results().session.value(atlas().axes[0].name),
                           results().session.value(atlas().axes[1].name));
}

void MapView::draw_marks(QPainter& painter, const Theme& theme) const {
    painter.setRenderHint(QPainter::Antialiasing);
    for (const PlaneCurve& curve : atlas().threshold) {
        Stroke stroke(mapping().area);
        for (const PlanePoint& point : curve) stroke.add(mapping().pixel(point[0], point[1]));
        stroke.draw(painter, theme.pen(theme.paper, 3.6));
        stroke.draw(painter, theme.pen(theme.ink, 1.8));
    }
    if (atlas().progress >= 1) return;
    const QRectF bar(mapping().area.topLeft(), QSizeF(mapping().area.width(), theme.px(4)));
    painter.fillRect(bar, theme.paper);
    painter.fillRect(bar.adjusted(0, 0, (atlas().progress - 1) * bar.width(), 0),
                     scene().map_stopped ? theme.faint : theme.accent);
}

void MapView::draw_present(QPainter& painter, const Theme& theme) const {
    if (!mapping().area.adjusted(-1, -1, 1, 1).contains(present())) return;
    const PainterScope scope(painter);
    painter.setPen(theme.pen(theme.paper, 2));
    painter.setBrush(theme.accent);
    painter.drawEllipse(present(), theme.px(6), theme.px(6));
}

void MapView::draw_hover(QPainter& painter, const Theme& theme) const {
    const std::optional<QPointF> mouse = hover();
    if (!mouse) return;
    const PlanePoint at = mapping().value(*mouse);
    std::size_t cell = 0;
    QStringList place;
    for (const std::size_t k : {1U, 0U}) {
        const MapAxis& axis = atlas().axes.at(k);
        if (!axis.range.contains(at.at(k))) return;
        const auto index =
            static_cast<std::size_t>(std::lround((at.at(k) - axis.range.low) / axis.range.width() *
                                                 static_cast<double>(axis.count - 1)));
        cell = cell * axis.count + index;
        place.prepend(qt(system().model().symbol(axis.name) + " = " + short_number(at.at(k), 3)));
    }
    std::vector<std::pair<QColor, QString>> lines{
        {theme.ink, qt(atlas().regions[atlas().region_of[cell]].words)},
        {theme.muted, place.join(", ")}};
    if (!atlas().values.empty() && !std::isnan(atlas().values[cell]))
        lines.emplace_back(theme.muted,
                           qt(atlas().measure + " " + short_number(atlas().values[cell], 3)));
    draw_read_out(painter, theme, lines);
}

bool MapView::has_handle_at(QPointF position) const {
    return scene().atlas && QLineF(position, present()).length() < 9;
}

void MapView::clicked(QPointF position) {
    if (!scene().atlas || !is_current()) return;
    Values values;
    for (std::size_t k = 0; k < 2; ++k) {
        const MapAxis& axis = atlas().axes.at(k);
        values[axis.name] =
            std::clamp(rounded_for(mapping().ranges.at(k), mapping().value(position).at(k)),
                       axis.range.low, axis.range.high);
    }
    document().set_values(values);
}

}  // namespace ecophase::ui
