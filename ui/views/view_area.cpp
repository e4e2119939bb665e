#include "ui/views/view_area.h"

namespace ecophase::ui {

ViewArea::ViewArea(Document& document) {
    for (const ViewKind kind : all_views)
        cards_.emplace_back(new ViewCard(kind, document))->setParent(this);
    shown_ = cards_;
    setMinimumSize(420, 380);
}

void ViewArea::set_scene(const Scene& scene) {
    std::vector<ViewCard*> wanted;
    for (ViewCard* card : cards_) {
        card->set_scene(scene);
        if (!scene.results || scene.results->system->size() >= variables_needed(card->kind()))
            wanted.push_back(card);
    }
    if (std::exchange(shown_, wanted) != wanted) arrange();
}

void ViewArea::resizeEvent(QResizeEvent* /*event*/) { arrange(); }

void ViewArea::arrange() {
    constexpr int gap = 8;
    const int below = static_cast<int>(shown_.size()) - 1;
    const int top_height = below == 0 ? height() : (height() - gap) * 44 / 100;
    shown_[0]->setGeometry(0, 0, width(), top_height);
    for (int k = 0; k < below; ++k) {
        const int left = (width() + gap) * k / below;
        const int right = (width() + gap) * (k + 1) / below - gap;
        shown_[static_cast<std::size_t>(k) + 1]->setGeometry(left, top_height + gap, right - left,
                                                             height() - top_height - gap);
    }
    for (ViewCard* card : cards_) card->setVisible(std::ranges::count(shown_, card) > 0);
}

}  // namespace ecophase::ui
