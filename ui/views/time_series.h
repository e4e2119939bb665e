#pragma once

#include "ui/views/plot.h"

namespace ecophase::ui {

class TimeSeries : public Plot {
public:
    explicit TimeSeries(Document* document) : Plot(ViewKind::Time, document) {}

    void draw(Canvas& canvas, const QRect& rect, const Theme& theme) override;

private:
    void draw_orbit(QPainter& painter, const Theme& theme, const Orbit& orbit, bool main) const;
    void draw_stop(QPainter& painter, const Theme& theme) const;
    void draw_selection(QPainter& painter, const Theme& theme) const;
    void draw_hover(QPainter& painter, const Theme& theme) const;
};

}  // namespace ecophase::ui
