#include "ui/panels/slider.h"

#include <QMouseEvent>
#include <cmath>

#include "ui/jobs/axis_limits.h"
#include "ui/style/marks.h"

namespace ecophase::ui {

Slider::Slider() : QSlider(Qt::Horizontal) {
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_Hover);
    // Assistive tools read and set the whole-number position.
    setRange(0, 1000);
    connect(this, &QSlider::valueChanged, this, [this](int position) {
        move_to(std::lerp(range_.low, range_.high, position / 1000.0), true);
    });
}

QSize Slider::sizeHint() const { return {60, Theme::of(*this).whole_px(20)}; }

void Slider::show_value(double value, Range range) {
    if (value == value_ && range == range_) return;
    value_ = value;
    range_ = range;
    const QSignalBlocker quiet(this);
    setValue(static_cast<int>(
        std::lround(1000 * std::clamp((value - range.low) / range.width(), 0.0, 1.0))));
    update();
}

void Slider::show_marks(std::vector<Mark> marks, bool fresh) {
    if (marks == marks_ && fresh == marks_fresh_) return;
    marks_ = std::move(marks);
    marks_fresh_ = fresh;
    update();
}

double Slider::margin() const { return Theme::of(*this).px(10); }

double Slider::position_of(double value) const {
    return std::lerp(margin(), width() - margin(), (value - range_.low) / range_.width());
}

void Slider::move_to(double value, bool fine) {
    const bool inside = value > range_.low && value < range_.high;
    emit moved(
        std::clamp(inside ? rounded_for(range_, value, fine) : value, range_.low, range_.high));
}

void Slider::step(int by, bool fine) { move_to(value_ + by * notch_of(range_, fine), fine); }

void Slider::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = Theme::of(*this);
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const double y = height() / 2.0;
    const QPointF handle(position_of(value_), y);
    painter.setPen(QPen(theme.rule, theme.px(4), Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(QLineF(margin(), y, width() - margin(), y));
    painter.setPen(
        QPen(mixed(theme.accent, theme.paper, 0.35), theme.px(4), Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(QPointF(margin(), y), handle);
    for (const Mark& mark : marks_) {
        const QColor colour = mixed(theme.bad, theme.paper, marks_fresh_ ? 0 : 0.35);
        painter.setPen(theme.pen(colour));
        painter.setBrush(mark.solid ? colour : theme.paper);
        painter.drawRoundedRect(QRectF(position_of(mark.value) - theme.px(1.3), y - theme.px(8.5),
                                       theme.px(2.6), theme.px(17)),
                                1, 1);
    }
    painter.setPen(Qt::NoPen);
    if (hasFocus() || underMouse()) {
        painter.setBrush(faded(theme.accent, 0.22));
        painter.drawEllipse(handle, theme.px(10), theme.px(10));
    }
    painter.setPen(theme.pen(theme.paper));
    painter.setBrush(theme.accent);
    painter.drawEllipse(handle, theme.px(6.8), theme.px(6.8));
}

void Slider::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton) return;
    setSliderDown(true);
    // Taking hold of the handle does not move it; a press elsewhere brings it there.
    last_x_ = event->position().x();
    dragged_ = value_;
    if (std::abs(last_x_ - position_of(value_)) <= 0.8 * margin()) return;
    dragged_ = std::lerp(range_.low, range_.high, (last_x_ - margin()) / (width() - 2 * margin()));
    move_to(dragged_, false);
}

void Slider::mouseMoveEvent(QMouseEvent* event) {
    const double x = event->position().x();
    if (!isSliderDown() || x == last_x_) return;
    const bool fine = event->modifiers().testFlag(Qt::ShiftModifier);
    dragged_ += (x - std::exchange(last_x_, x)) / (width() - 2 * margin()) * range_.width() *
                (fine ? 0.1 : 1);
    move_to(dragged_, fine);
}

void Slider::mouseReleaseEvent(QMouseEvent* /*event*/) { setSliderDown(false); }

void Slider::mouseDoubleClickEvent(QMouseEvent* /*event*/) { emit reset_wanted(); }

void Slider::keyPressEvent(QKeyEvent* event) {
    const bool fine = event->modifiers().testFlag(Qt::ShiftModifier);
    switch (event->key()) {
    case Qt::Key_Left:
    case Qt::Key_Down: step(-1, fine); break;
    case Qt::Key_Right:
    case Qt::Key_Up: step(1, fine); break;
    case Qt::Key_PageDown: step(-10, fine); break;
    case Qt::Key_PageUp: step(10, fine); break;
    case Qt::Key_Home: emit moved(range_.low); break;
    case Qt::Key_End: emit moved(range_.high); break;
    case Qt::Key_Delete:
    case Qt::Key_Backspace: emit reset_wanted(); break;
    case Qt::Key_Return:
    case Qt::Key_Enter: emit sweep_wanted(); break;
    default: event->ignore();
    }
}

void Slider::wheelEvent(QWheelEvent* event) { event->ignore(); }

}  // namespace ecophase::ui
