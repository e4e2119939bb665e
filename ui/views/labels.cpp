#include "ui/views/labels.h"

#include <algorithm>

#include "ui/style/marks.h"

namespace ecophase::ui {

void Labels::add(QPointF at, const QString& words) {
    const double r = theme_.px(5);
    taken_.emplace_back(at - QPointF(r, r), QSizeF(2 * r, 2 * r));
    if (!words.isEmpty()) labels_.emplace_back(at, words);
}

void Labels::draw(QPainter& painter) { draw(painter, {-11, 11}); }

void Labels::draw_with_leaders(QPainter& painter) {
    draw(painter, {-14, -30, -46, -62, 14, 30, -78, 46});
}

void Labels::draw(QPainter& painter, const std::vector<double>& heights) {
    for (const auto& [at, words] : labels_) {
        const TypeBox box = text_box(words, theme_.font(12, QFont::Medium), theme_.ink);
        for (std::size_t k = 0; k < 3 * heights.size(); ++k) {
            // To the right, to the left, and then wherever it fits the bounds.
            QRectF place(0, 0, box.width, theme_.px(12));
            place.moveCenter(at + QPointF((k % 3 == 0 ? 1 : -1) * (box.width / 2 + theme_.px(5.5)),
                                          theme_.px(heights[k / 3])));
            if (k % 3 == 2)
                place.moveRight(std::max(std::min(bounds_.right() - 2, at.x() + box.width / 2),
                                         bounds_.left() + box.width + 2));
            if (!bounds_.contains(place) || std::ranges::any_of(taken_, [&](const QRectF& other) {
                    return other.intersects(place);
                }))
                continue;
            if (std::abs(heights[k / 3]) > 20) {
                painter.setPen(theme_.pen(theme_.faint));
                painter.drawLine(at, {std::clamp(at.x(), place.left(), place.right()),
                                      std::clamp(at.y(), place.top(), place.bottom() + 2)});
            }
            draw_plate(painter, place.adjusted(-2, -1, 2, 2), 3, faded(theme_.paper, 0.78),
                       Qt::transparent);
            draw_centred(painter, box, place.center());
            taken_.push_back(place);
            break;
        }
    }
}

}  // namespace ecophase::ui
