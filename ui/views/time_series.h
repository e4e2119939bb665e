#pragma once

#include "ui/views/plot.h"

namespace ecophase::ui {

/// The variables against time. A click places the time cursor, which can then be dragged.
class TimeSeries : public Plot {
public:
    explicit TimeSeries(Document* document) : Plot(ViewKind::Time, document) {}

    void draw(Canvas& canvas, const QRect& rect, const Theme& theme) override;

protected:
    [[nodiscard]] bool has_handle_at(QPointF position) const override;
    void clicked(QPointF position) override;

private:
    using Pens = std::function<std::optional<QPen>(std::size_t variable)>;

    /// See `AxisLimits::divisors`.
    [[nodiscard]] double divisor(std::size_t variable) const;
    [[nodiscard]] QPointF pixel(double t, std::size_t variable, double value) const;
    [[nodiscard]] QPen pen_of(const Theme& theme, std::size_t variable, double width) const;
    void draw_orbit(QPainter& painter, const Orbit& orbit, const Pens& pens) const;
    void draw_orbits(QPainter& painter, const Theme& theme) const;
    void draw_changes(QPainter& painter, const Theme& theme, bool for_screen) const;
    void draw_cursor(QPainter& painter, const Theme& theme) const;
    void draw_stop(QPainter& painter, const Theme& theme) const;
    void draw_selection(QPainter& painter, const Theme& theme) const;
    void draw_hover(QPainter& painter, const Theme& theme) const;
};

}  // namespace ecophase::ui
