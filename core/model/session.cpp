#include "core/model/session.h"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "core/expression/input_error.h"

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

std::string_view name_of(ViewKind view) {
    constexpr std::array<std::string_view, all_views.size()> names{"time",    "plane", "space",
                                                                   "diagram", "map",   "web"};
    return names.at(static_cast<std::size_t>(view));
}

std::vector<std::string> view_names() {
    std::vector<std::string> names;
    names.reserve(all_views.size());
    for (const ViewKind view : all_views) names.emplace_back(name_of(view));
    return names;
}

std::string why_not_shown(const System& system, ViewKind view) {
    constexpr std::size_t most_in_web = 12;
    const std::size_t needed = view == ViewKind::Space                            ? 3
                               : view == ViewKind::Plane || view == ViewKind::Web ? 2
                                                                                  : 1;
    if (system.size() < needed) {
        return fmt::format("the view '{}' needs {} variables, and this system has {}",
                           name_of(view), needed, system.size());
    }
    if (view == ViewKind::Web && (!system.non_negative() || system.size() > most_in_web))
        return fmt::format("a food web needs at most {} variables, none of them negative",
                           most_in_web);
    return "";
}

bool fits_an_axis(Range range) {
    const double size = std::max(std::abs(range.low), std::abs(range.high));
    return range.width() > 1e-9 * size && size < 1e100 && size > 1e-100;
}

Camera Camera::bounded() const {
    return {std::remainder(yaw, 2 * std::numbers::pi), std::clamp(pitch, 0.05, 1.4),
            std::clamp(zoom, 0.4, 8.0)};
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

void Session::pin(const std::string& label) {
    const Pin present{settings, stages, label};
    std::erase(pins, present);
    if (pins.size() >= max_pins) pins.erase(pins.begin());
    pins.push_back(present);
}

void Session::continue_from(double time) {
    if (!(time > 0) || time > settings.end_time) {
        throw InputError(
            fmt::format("a run can be continued only after its start and up to its end, t = {}",
                        settings.end_time));
    }
    // The stage that this time falls in is the one to go on from.
    const auto holder =
        std::ranges::find_if(stages, [&](const Stage& stage) { return stage.until >= time; });
    if (holder != stages.end()) {
        settings.variant = holder->variant;
        for (const auto& [name, value] : holder->parameters) settings.values[name] = value;
        stages.erase(holder, stages.end());
    }
    if (stages.size() >= max_stages)
        throw InputError(fmt::format("a run can have at most {} changes", max_stages));
    Stage past{time, settings.variant, settings.values};
    for (const Quantity& variable : model->variables) past.parameters.erase(variable.name);
    stages.push_back(past);
    if (time > 0.9 * settings.end_time) settings.end_time = time + model->end_time;
    views.zooms.erase(ViewKind::Time);
}

Session default_session(std::shared_ptr<const Model> model) {
    Settings settings = model->defaults();
    return {std::move(model), std::move(settings)};
}

std::vector<std::string> featured_sliders(const System& system, const Session& session) {
    constexpr std::size_t most = 5;
    if (!session.views.sliders.empty()) return session.views.sliders;
    std::vector<std::string> names = parameters_by_interest(system);
    const auto others =
        std::stable_partition(names.begin(), names.end(), [&](const std::string& name) {
            return system.model().quantity(name)->role == Role::Harvest ||
                   name == session.views.diagram_parameter ||
                   session.value(name) != session.default_value(name);
        });
    const auto wanted = static_cast<std::size_t>(others - names.begin());
    names.resize(std::min({names.size(), most, std::max<std::size_t>(wanted, 3)}));
    return names;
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
    const auto possible = [&](ViewKind view) { return why_not_shown(system, view).empty(); };
    if (views.maximised && possible(*views.maximised)) return {*views.maximised};
    std::vector<ViewKind> visible;
    std::ranges::copy_if(views.shown, std::back_inserter(visible), possible);
    if (visible.empty() || visible[0] == ViewKind::Web)
        visible.insert(visible.begin(), ViewKind::Time);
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
