#pragma once

#include <optional>

#include "ui/views/figure.h"

namespace ecophase::ui {

/// A figure with two axes. The wheel and + and − zoom, a drag and the arrow keys pan, and Home
/// fits.
class Plot : public Figure {
public:
    Plot(ViewKind kind, Document* document) : Figure(document), kind_(kind) {}

    /// As last drawn.
    [[nodiscard]] const Mapping& mapping() const { return mapping_; }

protected:
    /// `look.ranges` gives way to the zoom, if there is one.
    const Mapping& draw_axes(Canvas& canvas, AxesLook look);
    /// Where the mouse rests within the axes.
    [[nodiscard]] std::optional<QPointF> hover() const;
    /// A small plate of text beside the mouse.
    void draw_read_out(QPainter& painter, const Theme& theme,
                       const std::vector<std::pair<QColor, QString>>& lines) const;
    /// A drag that starts on a handle is a run of clicks, and does not pan.
    [[nodiscard]] virtual bool has_handle_at(QPointF /*position*/) const { return false; }
    virtual void clicked(QPointF /*position*/) {}

    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void show_pixels(const Mapping& from, const QRectF& rect);
    void zoom_about(QPointF centre, double factor);

    ViewKind kind_;
    Axes axes_;
    Mapping mapping_;
    Mapping mapping_at_press_;
    std::optional<QPointF> pressed_at_;
    std::optional<QPointF> mouse_;
    bool panning_ = false;
    bool holding_ = false;
};

}  // namespace ecophase::ui
