#pragma once

#include <vector>

#include "ui/style/theme.h"
#include "ui/text/box.h"

namespace ecophase::ui {

/// Words beside points, kept off each other and off the points. One that finds no room is left
/// out; the first to be added have the first choice.
class Labels {
public:
    Labels(const QRectF& bounds, const Theme& theme) : bounds_(bounds), theme_(theme) {}

    /// With empty words, it only keeps the point clear.
    void add(QPointF at, const QString& words);
    /// Each right beside its point.
    void draw(QPainter& painter);
    /// Further away if need be, with a line to its point.
    void draw_with_leaders(QPainter& painter);

private:
    void draw(QPainter& painter, const std::vector<double>& heights);

    QRectF bounds_;
    Theme theme_;
    std::vector<std::pair<QPointF, QString>> labels_;
    std::vector<QRectF> taken_;
};

}  // namespace ecophase::ui
