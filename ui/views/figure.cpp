#include "ui/views/figure.h"

#include "ui/views/phase_plane.h"
#include "ui/views/phase_space.h"
#include "ui/views/time_series.h"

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

std::unique_ptr<Figure> make_figure(ViewKind kind, Document* document) {
    switch (kind) {
    case ViewKind::Plane: return std::make_unique<PhasePlane>(document);
    case ViewKind::Space: return std::make_unique<PhaseSpace>(document);
    case ViewKind::Time: break;
    }
    return std::make_unique<TimeSeries>(document);
}

QString title_of(ViewKind kind) {
    switch (kind) {
    case ViewKind::Plane: return Figure::tr("Phase plane");
    case ViewKind::Space: return Figure::tr("Phase space");
    case ViewKind::Time: break;
    }
    return Figure::tr("Time series");
}

std::size_t variables_needed(ViewKind kind) {
    return kind == ViewKind::Space ? 3 : kind == ViewKind::Plane ? 2 : 1;
}

}  // namespace ecophase::ui
