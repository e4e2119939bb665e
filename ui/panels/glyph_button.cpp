#include "ui/panels/glyph_button.h"

#include "ui/style/marks.h"

namespace ecophase::ui {

GlyphButton::GlyphButton(const QString& name, const Face& face, const std::optional<Face>& when_on,
                         double side)
    : side_(side) {
    setObjectName(name);
    setAutoRaise(true);
    setCheckable(when_on.has_value());
    show_face(face);
    connect(this, &QToolButton::toggled, this,
            [=, this](bool on) { show_face(on ? when_on.value_or(face) : face); });
}

void GlyphButton::show_face(const Face& face) {
    glyph_ = face.glyph;
    setToolTip(plain_tip(face.words));
    setAccessibleName(face.words);
}

QSize GlyphButton::sizeHint() const {
    const int side = Theme::of(*this).whole_px(side_);
    return {side, side};
}

void GlyphButton::paintEvent(QPaintEvent* event) {
    QToolButton::paintEvent(event);
    const Theme theme = Theme::of(*this);
    const QColor colour = isChecked() || !autoRaise() ? theme.accent
                          : underMouse()              ? theme.ink
                                                      : theme.faint;
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(QRectF(rect()).center());
    painter.scale(0.2 * theme.px(side_), 0.2 * theme.px(side_));
    const QPen pen(colour, 0.3, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin);
    painter.setPen(pen);
    painter.setBrush(colour);
    switch (glyph_) {
    case Glyph::Play:
        painter.drawPolygon(QList<QPointF>{{-0.65, -0.9}, {0.9, 0}, {-0.65, 0.9}});
        break;
    case Glyph::Pause:
        for (const double left : {-0.7, 0.35}) painter.drawRect(QRectF(left, -0.85, 0.35, 1.7));
        break;
    case Glyph::Close: draw_cross(painter, {}, 1, pen); break;
    case Glyph::Maximise:
    case Glyph::Restore:
        for (int corner = 0; corner < 4; ++corner) {
            const double tip = glyph_ == Glyph::Maximise ? 1.05 : 0.45;
            painter.drawPolyline(QList<QPointF>{{1.5 - tip, tip}, {tip, tip}, {tip, 1.5 - tip}});
            painter.rotate(90);
        }
    }
}

}  // namespace ecophase::ui
