#include "ui/views/figure.h"

namespace ecophase::ui {

Figure::Figure(Document* document) : document_(document) {
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(160, 120);
}

void Figure::set_scene(const Scene& scene, const QString& message) {
    message_ = message;
    scene_ = scene;
    update();
}

void Figure::paintEvent(QPaintEvent* /*event*/) {
    {
        const Theme theme = Theme::of(*this);
        Canvas canvas(*this, true);
        canvas.painter().fillRect(rect(), theme.paper);
        if (!message_.isEmpty()) {
            const int margin = std::max(theme.whole_px(16), (width() - theme.whole_px(340)) / 2);
            canvas.painter().setFont(theme.font());
            canvas.painter().setPen(theme.muted);
            canvas.painter().drawText(rect().adjusted(margin, 0, -margin, 0),
                                      Qt::AlignCenter | Qt::TextWordWrap, message_);
        } else if (scene_.results) {
            draw(canvas, rect(), theme);
        }
    }
    emit painted();
}

}  // namespace ecophase::ui
