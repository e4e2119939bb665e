#include "ui/jobs/scene.h"

namespace ecophase::ui {

std::optional<Place> Scene::selected() const {
    if (study() == nullptr || !selection) return std::nullopt;
    const auto kind =
        std::ranges::find(study()->kinds, selection->present, &EquilibriumKind::present);
    return kind == study()->kinds.end() ? std::nullopt : place_in(*kind, selection->ordinal);
}

std::optional<Place> place_in(const EquilibriumKind& kind, std::size_t ordinal) {
    if (ordinal < kind.points.size()) return Place{false, kind.points[ordinal]};
    ordinal -= kind.points.size();
    if (ordinal < kind.continua.size()) return Place{true, kind.continua[ordinal]};
    return std::nullopt;
}

}  // namespace ecophase::ui
