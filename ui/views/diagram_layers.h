#pragma once

#include "core/analysis/continuation/hysteresis.h"
#include "ui/views/canvas.h"
#include "ui/views/labels.h"

namespace ecophase::ui {

QPen verdict_pen(const Theme& theme, const QColor& colour, Verdict verdict, double width);

/// Draws the curves and shades of a diagram, for one variable. Labels keep off them.
class DiagramLayers {
public:
    DiagramLayers(QPainter& painter, const Mapping& mapping, const Theme& theme,
                  const Diagram& diagram, std::size_t variable, Labels& labels)
        : painter_(painter),
          mapping_(mapping),
          theme_(theme),
          diagram_(diagram),
          variable_(variable),
          labels_(labels) {}

    void draw_continua(const QColor& colour);
    void draw_attractors();
    void draw_cycles();
    void draw_branches(const QColor& colour);
    /// The way up and the way down, with arrows.
    void draw_hysteresis(const Hysteresis& loop);

private:
    [[nodiscard]] QPointF bounded(double value, double height) const;
    void draw_swings();
    void draw_band(const CycleBranch& branch);
    void draw_lesser_peaks(const CycleBranch& branch);

    QPainter& painter_;
    const Mapping& mapping_;
    const Theme& theme_;
    const Diagram& diagram_;
    std::size_t variable_;
    Labels& labels_;
};

QPen hysteresis_pen(const Theme& theme, bool up);

}  // namespace ecophase::ui
