#pragma once

#include "ui/views/equilibrium_marks.h"
#include "ui/views/plot.h"
#include "ui/views/stroke.h"

namespace ecophase::ui {

/// Two variables against each other. A click selects an equilibrium, or starts another orbit.
class PhasePlane : public Plot {
public:
    explicit PhasePlane(Document* document) : Plot(ViewKind::Plane, document) {}

    void draw(Canvas& canvas, const QRect& rect, const Theme& theme) override;

protected:
    void clicked(QPointF position) override;

private:
    [[nodiscard]] const Slice& slice() const { return *results().slice; }
    [[nodiscard]] const Quantity& axis(std::size_t k) const;
    [[nodiscard]] QPointF pixel(const State& x) const;
    [[nodiscard]] QString slice_label() const;
    void draw_flow(QPainter& painter, const Theme& theme) const;
    [[nodiscard]] Stroke stroke_of(const Orbit& orbit) const;
    void draw_ghosts(QPainter& painter, const Theme& theme) const;
    void draw_orbit(QPainter& painter, const Theme& theme, const Orbit& orbit, bool main) const;
    void draw_hover(QPainter& painter, const Theme& theme) const;

    EquilibriumMarks marks_;
};

}  // namespace ecophase::ui
