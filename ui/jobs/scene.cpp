#include "ui/jobs/scene.h"

namespace ecophase::ui {

std::optional<Place> Scene::selected() const {
    if (study() == nullptr || !selection) return std::nullopt;
    const auto kind =
        std::ranges::find(study()->kinds, selection->present, &EquilibriumKind::present);
    return kind == study()->kinds.end() ? std::nullopt : place_in(*kind, selection->ordinal);
}

std::vector<SliderMark> Scene::marks_on(const std::string& slider) const {
    if (thresholds && thresholds->parameter == slider) return slider_marks(*results, *thresholds);
    if (turning_points && turning_points->parameter == slider) return slider_marks(*turning_points);
    return {};
}

bool Scene::has_hysteresis(const std::string& slider) const {
    const auto folds = [&](const std::shared_ptr<const Diagram>& along) {
        return along && along->parameter == slider && has_decisive_fold(*along);
    };
    return results && results->session.stages.empty() &&
           applies(*results->system, Analysis::PlainFlow) &&
           (folds(diagram) || folds(turning_points));
}

Verdict verdict_at(const Equilibria& list, Place place) {
    if (!place.continuum) return list.points[place.index].verdict;
    const Continuum& continuum = list.continua[place.index];
    const bool attracts = continuum.has_part(Verdict::Stable);
    if (attracts == continuum.has_part(Verdict::Unstable)) return Verdict::Neutral;
    return attracts ? Verdict::Stable : Verdict::Unstable;
}

std::optional<Place> place_in(const EquilibriumKind& kind, std::size_t ordinal) {
    if (ordinal < kind.points.size()) return Place{false, kind.points[ordinal]};
    ordinal -= kind.points.size();
    if (ordinal < kind.continua.size()) return Place{true, kind.continua[ordinal]};
    return std::nullopt;
}

}  // namespace ecophase::ui
