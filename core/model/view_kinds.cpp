#include "core/model/view_kinds.h"

#include <fmt/format.h>

namespace ecophase {

std::string_view name_of(ViewKind view) { return traits_of(view).name; }

std::vector<std::string> view_names() {
    std::vector<std::string> names;
    names.reserve(all_views.size());
    for (const ViewKind view : all_views) names.emplace_back(name_of(view));
    return names;
}

std::string why_not_shown(const System& system, ViewKind view) {
    const ViewTraits traits = traits_of(view);
    const std::size_t variables = traits.populations ? system.dynamics().variables : system.size();
    if (variables < traits.variables) {
        return fmt::format("the view '{}' needs {} variables, and this system has {}", traits.name,
                           traits.variables, variables);
    }
    if (traits.populations && !system.non_negative())
        return fmt::format("the view '{}' needs variables that are never negative", traits.name);
    if (traits.place != ViewTraits::Place::Inset || !traits.analysis) return "";
    const std::optional<Obstacle> found = obstacle(system, *traits.analysis);
    if (found == Obstacle::TooManyVariables) {
        return fmt::format("the view '{}' needs at most {} variables", traits.name,
                           max_variables_for_faces);
    }
    return found ? fmt::format("the view '{}' does not apply to this system", traits.name) : "";
}

}  // namespace ecophase
