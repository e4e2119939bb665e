#include "ui/views/figure.h"

#include "ui/views/diagram_view.h"
#include "ui/views/map_view.h"
#include "ui/views/phase_plane.h"
#include "ui/views/phase_space.h"
#include "ui/views/time_series.h"
#include "ui/views/web_view.h"

namespace ecophase::ui {

Figure::Figure(Document* document) : document_(document) {
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(160, 120);
}

void Figure::set_scene(const Scene& scene) {
    scene_ = scene;
    update();
}

void Figure::paintEvent(QPaintEvent* /*event*/) {
    {
        const Theme theme = Theme::of(*this);
        Canvas canvas(*this, true);
        canvas.painter().fillRect(rect(), theme.paper);
        if (scene_.results) draw(canvas, rect(), theme);
    }
    emit painted();
}

void Figure::draw_message(QPainter& painter, const QRect& rect, const Theme& theme,
                          const QString& words) {
    painter.setFont(theme.font());
    painter.setPen(theme.muted);
    painter.drawText(rect, Qt::AlignCenter, words);
}

std::unique_ptr<Figure> make_figure(ViewKind kind, Document* document) {
    switch (kind) {
    case ViewKind::Plane: return std::make_unique<PhasePlane>(document);
    case ViewKind::Diagram: return std::make_unique<DiagramView>(document);
    case ViewKind::Map: return std::make_unique<MapView>(document);
    case ViewKind::Web: return std::make_unique<WebView>(document);
    case ViewKind::Space: return std::make_unique<PhaseSpace>(document);
    case ViewKind::Time: break;
    }
    return std::make_unique<TimeSeries>(document);
}

QString title_of(ViewKind kind) {
    switch (kind) {
    case ViewKind::Plane: return Figure::tr("Phase plane");
    case ViewKind::Diagram: return Figure::tr("Diagram");
    case ViewKind::Map: return Figure::tr("Map");
    case ViewKind::Web: return Figure::tr("Food web");
    case ViewKind::Space: return Figure::tr("Phase space");
    case ViewKind::Time: break;
    }
    return Figure::tr("Time series");
}

}  // namespace ecophase::ui
