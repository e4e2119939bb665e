#include "ui/views/equilibrium_marks.h"

#include <ranges>

#include "core/expression/notation.h"
#include "ui/text/box.h"
#include "ui/views/stroke.h"

namespace ecophase::ui {
namespace {

/// A band that is filled where the continuum attracts, and hollow elsewhere, as the markers are.
void draw_continuum(QPainter& painter, const Theme& theme, const Continuum& continuum,
                    bool selected, const EquilibriumMarks::Projection& project,
                    const QRectF& bounds) {
    constexpr int parts = 8;
    Stroke whole(bounds);
    Stroke hollow(bounds);
    for (const Continuum::Curve& curve : continuum.curves) {
        for (std::size_t k = 1; k < curve.size(); ++k) {
            State x = curve[k].state;
            for (int part = 0; part <= parts; ++part) {
                for (std::size_t i = 0; i < x.size(); ++i)
                    x[i] = std::lerp(curve[k - 1].state[i], curve[k].state[i], 1.0 * part / parts);
                const std::optional<QPointF> at = project(x);
                at ? whole.add(*at) : whole.lift();
                at&& curve[k].across != Verdict::Stable ? hollow.add(*at) : hollow.lift();
            }
        }
        whole.lift();
        hollow.lift();
    }
    const double width = continuum.dimension == 1 ? 4.5 : 3.2;
    if (selected) whole.draw(painter, theme.pen(mixed(theme.paper, theme.accent, 0.3), 14));
    whole.draw(painter, theme.pen(theme.ink, width));
    hollow.draw(painter, theme.pen(theme.paper, width - 2));
}

}  // namespace

void EquilibriumMarks::draw(QPainter& painter, const Theme& theme, const Scene& scene,
                            const Projection& project, const QRectF& bounds) {
    marks_.clear();
    reach_ = theme.px(8);
    const Study* study = scene.study();
    if (study == nullptr) return;
    for (std::size_t i = 0; i < study->equilibria.continua.size(); ++i) {
        draw_continuum(painter, theme, study->equilibria.continua[i],
                       scene.selected() == Place{true, i}, project, bounds);
    }
    for (const EquilibriumKind& kind : study->kinds) {
        for (std::size_t k = 0; k < kind.points.size(); ++k) {
            const Equilibrium& point = study->equilibria.points[kind.points[k]];
            const std::optional<QPointF> at = project(point.state);
            if (!at || !bounds.contains(*at)) continue;
            marks_.push_back({*at,
                              {kind.present, k},
                              point.verdict,
                              qt(default_symbol(kind.name)),
                              qt(kind.title())});
        }
    }
    // Points can coincide in a projection. The stable one is then on top.
    std::ranges::stable_sort(marks_, {},
                             [](const Mark& mark) { return mark.verdict == Verdict::Stable; });
    for (const Mark& mark : marks_) {
        if (mark.row == scene.selection) draw_halo(painter, mark.at, theme);
        draw_marker(painter, mark.at, mark.verdict, theme);
    }
    draw_names(painter, theme, bounds);
}

void EquilibriumMarks::draw_names(QPainter& painter, const Theme& theme,
                                  const QRectF& bounds) const {
    std::vector<QRectF> taken;
    const double r = theme.px(5);
    for (const Mark& mark : marks_)
        taken.emplace_back(mark.at - QPointF(r, r), QSizeF(2 * r, 2 * r));
    for (const Mark& mark : marks_ | std::views::reverse) {
        if (mark.name.isEmpty()) continue;
        const TypeBox name = text_box(mark.name, theme.font(12, QFont::Medium), theme.ink);
        for (const QPointF side : {QPointF(1, -1), {-1, -1}, {1, 1}, {-1, 1}, {0, -1.6}}) {
            QRectF place(0, 0, name.width, theme.px(11));
            place.moveCenter(
                mark.at + QPointF(side.x() * (name.width / 2 + 1.1 * r), side.y() * theme.px(10)));
            if (!bounds.contains(place) || std::ranges::any_of(taken, [&](const QRectF& other) {
                    return other.intersects(place);
                }))
                continue;
            draw_plate(painter, place.adjusted(-2, -2, 2, 3), 3, faded(theme.paper, 0.7),
                       Qt::transparent);
            draw_centred(painter, name, place.center());
            taken.push_back(place);
            break;
        }
    }
}

const EquilibriumMarks::Mark* EquilibriumMarks::near(QPointF position) const {
    for (const Mark& mark : marks_ | std::views::reverse) {
        if (QLineF(mark.at, position).length() <= reach_) return &mark;
    }
    return nullptr;
}

}  // namespace ecophase::ui
