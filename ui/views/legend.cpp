#include "ui/views/legend.h"

#include "core/model/applicability.h"
#include "ui/style/map_colours.h"
#include "ui/style/marks.h"

namespace ecophase::ui {

void Legend::add(double key_width, std::function<void(QPainter&, QPointF)> draw_key,
                 const QString& words) {
    const double width = theme_.px(key_width);
    const QPointF to_centre(width / 2, -theme_.px(4));
    const TypeBox key{width, 0, 0,
                      [to_centre, draw_key = std::move(draw_key)](QPainter& painter, QPointF at) {
                          draw_key(painter, at + to_centre);
                      }};
    entries_.push_back(
        {row_box({key, gap_box(theme_.px(5)), text_box(words, theme_.font(12), theme_.ink),
                  gap_box(theme_.px(12))})});
}

void Legend::add_ghosts(const Results& results, const QPen& pen) {
    for (std::size_t k = 0; k < results.ghosts.size(); ++k) {
        const QString label =
            QFontMetricsF(theme_.font(12))
                .elidedText(qt(results.ghost_labels[k]), Qt::ElideRight, theme_.px(260));
        add_line(pen, QObject::tr("Pin %1: %2").arg(qt(pin_letter(k)), label));
    }
}

void Legend::add_line(const QPen& pen, const QString& words, double length) {
    add(
        length,
        [pen, half = QPointF(theme_.px(length / 2), 0)](QPainter& painter, QPointF centre) {
            const PainterScope scope(painter);
            painter.setPen(pen);
            painter.drawLine(centre - half, centre + half);
        },
        words);
}

void Legend::add_marker(Verdict verdict, const QString& words) {
    add(
        9,
        [verdict, theme = theme_](QPainter& painter, QPointF centre) {
            draw_marker(painter, centre, verdict, theme, 3.8);
        },
        words);
}

void Legend::add_swatch(const QBrush& brush, const QString& words) {
    add(
        12,
        [brush, side = theme_.px(12)](QPainter& painter, QPointF centre) {
            painter.fillRect(QRectF(centre.x() - side / 2, centre.y() - side / 2, side, side),
                             brush);
        },
        words);
}

void Legend::add_scale(const QString& low, const QString& high) {
    constexpr int steps = 40;
    entries_.push_back({text_box(low + ' ', theme_.font(12), theme_.ink)});
    add(
        2 * steps,
        [unit = theme_.px(2)](QPainter& painter, QPointF centre) {
            for (int k = 0; k < steps; ++k) {
                painter.fillRect(QRectF(centre.x() + (k - steps / 2.0) * unit,
                                        centre.y() - 2.5 * unit, 1.3 * unit, 5 * unit),
                                 scale_colour(k / (steps - 1.0)));
            }
        },
        high);
}

void Legend::add_note(const QString& words) {
    if (words.isEmpty()) return;
    std::vector<TypeBox>& pieces = entries_.emplace_back();
    for (const QString& word : words.split(' '))
        pieces.push_back(text_box(word + ' ', theme_.font(12), theme_.muted));
    pieces.push_back(gap_box(theme_.px(8)));
}

void Legend::add_markers(const Scene& scene) {
    if (!applies(*scene.results->system, Analysis::Equilibria)) return;
    add_marker(Verdict::Stable, QObject::tr("stable"));
    add_marker(Verdict::Unstable, QObject::tr("unstable"));
    if (scene.study() != nullptr &&
        std::ranges::count(scene.study()->equilibria.points, Verdict::Neutral,
                           &Equilibrium::verdict) > 0) {
        add_marker(Verdict::Neutral, QObject::tr("neutral"));
    }
}

QRect Legend::draw(QPainter& painter, const QRect& rect) const {
    const int margin = theme_.whole_px(12);
    const int leading = theme_.whole_px(17);
    std::vector<TypeBox> pieces;
    for (const std::vector<TypeBox>& entry : entries_) {
        if (TypeBox whole = row_box(entry); whole.width <= rect.width() - margin) {
            pieces.push_back(std::move(whole));
        } else {
            pieces.insert(pieces.end(), entry.begin(), entry.end());
        }
    }
    std::vector<TypeBox> lines = broken_into_lines(std::move(pieces), rect.width() - margin);
    lines.resize(
        std::min(lines.size(), static_cast<std::size_t>(std::max(2, rect.height() / 3 / leading))));
    int used = 0;
    for (const TypeBox& line : lines) {
        used += leading;
        line.draw(painter, QPointF(rect.left() + margin, rect.top() + used - theme_.whole_px(4)));
    }
    return rect.adjusted(0, used, 0, 0);
}

}  // namespace ecophase::ui
