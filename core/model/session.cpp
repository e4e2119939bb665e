#include "core/model/session.h"

namespace ecophase {
namespace {

/// The parameters that the system uses: the harvest, those of other groups, and then the rest.
std::vector<std::string> parameters_by_interest(const System& system) {
    std::vector<Quantity> used = system.model().parameters;
    std::erase_if(used, [&](const Quantity& parameter) { return !system.uses(parameter.name); });
    if (const Quantity* harvest = system.model().harvest()) {
        std::ranges::stable_sort(used, {}, [&](const Quantity& q) {
            return q.name == harvest->name ? 0 : q.group != harvest->group ? 1 : 2;
        });
    }
    return names_of(used);
}

}  // namespace

std::size_t variables_needed(ViewKind view) {
    return view == ViewKind::Space ? 3 : view == ViewKind::Plane ? 2 : 1;
}

std::string_view name_of(ViewKind view) {
    constexpr std::array<std::string_view, all_views.size()> names{"time", "plane", "space",
                                                                   "diagram", "map"};
    return names.at(static_cast<std::size_t>(view));
}

double Session::value(const std::string& name) const {
    return name == time_name ? settings.end_time : settings.values.at(name);
}

double Session::default_value(const std::string& name) const {
    return name == time_name ? model->end_time : model->quantity(name)->value;
}

Range Session::range(const std::string& name) const {
    Range result =
        name == time_name ? sensible_range(2 * model->end_time) : model->quantity(name)->range;
    if (const auto chosen = ranges.find(name); chosen != ranges.end()) result = chosen->second;
    const double now = value(name);
    if (now > result.high) result.high = now > 0 ? sensible_range(now).high : 0;
    if (now < result.low) result.low = now < 0 ? sensible_range(now).low : 0;
    return result;
}

Indices axis_variables(const System& system, const std::vector<std::string>& wanted,
                       std::size_t count) {
    if (system.size() < count) return {};
    const std::size_t open = system.size();
    Indices chosen(count, open);
    for (std::size_t k = 0; k < count && k < wanted.size(); ++k) {
        const std::size_t i = system.index(wanted[k]).value_or(open);
        if (!has(chosen, i)) chosen[k] = i;
    }
    for (std::size_t& slot : chosen) {
        for (std::size_t i = 0; slot == open; ++i) {
            if (!has(chosen, i)) slot = i;
        }
    }
    return chosen;
}

std::vector<ViewKind> visible_views(const System& system, const Views& views) {
    std::vector<ViewKind> visible;
    std::ranges::copy_if(views.shown, std::back_inserter(visible),
                         [&](ViewKind view) { return system.size() >= variables_needed(view); });
    if (visible.empty()) visible.push_back(ViewKind::Time);
    return visible;
}

std::optional<std::string> swept_parameter(const System& system, const Views& views) {
    const std::vector<std::string> known = parameters_by_interest(system);
    if (known.empty()) return std::nullopt;
    return std::ranges::count(known, views.diagram_parameter) > 0 ? views.diagram_parameter
                                                                  : known[0];
}

std::size_t diagram_variable(const System& system, const Views& views) {
    std::vector<std::string> wanted{views.diagram_variable};
    for (const Disease& disease : system.model().diseases) wanted.push_back(disease.infected[0]);
    wanted.push_back(system.names()[0]);
    return system.indices(wanted)[0];
}

std::optional<std::array<std::string, 2>> map_axes(const System& system, const Views& views) {
    std::vector<std::string> known = parameters_by_interest(system);
    known.insert(known.end(), system.names().begin(), system.names().end());
    if (known.size() < 2) return std::nullopt;
    std::array<std::string, 2> axes;
    for (std::size_t k = 0; k < 2 && k < views.map.size(); ++k) {
        if (std::erase(known, views.map[k]) > 0) axes.at(k) = views.map[k];
    }
    auto next = known.begin();
    for (std::string& axis : axes) {
        if (axis.empty()) axis = *next++;
    }
    return axes;
}

}  // namespace ecophase
