#pragma once

#include <vector>

#include "ui/jobs/scene.h"
#include "ui/style/theme.h"
#include "ui/text/box.h"

namespace ecophase::ui {

/// A row of keys above a plot, so that it never covers data.
class Legend {
public:
    explicit Legend(const Theme& theme) : theme_(theme) {}

    void add_line(const QPen& pen, const QString& words, double length = 24);
    /// A key for each pinned run, in the pen that this view gives them.
    void add_ghosts(const Results& results, const QPen& pen);
    void add_marker(Verdict verdict, const QString& words);
    void add_swatch(const QBrush& brush, const QString& words);
    /// The colours of `scale_colour`, between the words for their two ends.
    void add_scale(const QString& low, const QString& high);
    void add_note(const QString& words);
    /// The filled and the open marker, and the half-filled one if the scene has any.
    void add_markers(const Scene& scene);

    /// Draws at the top of the rectangle, and returns what is left of it.
    QRect draw(QPainter& painter, const QRect& rect) const;

private:
    void add(double key_width, std::function<void(QPainter&, QPointF)> draw_key,
             const QString& words);

    Theme theme_;
    /// The pieces of each entry stay on one line, if any line is long enough.
    std::vector<std::vector<TypeBox>> entries_;
};

}  // namespace ecophase::ui
