#include "core/model/session.h"

namespace ecophase {

std::string_view name_of(ViewKind view) {
    constexpr std::array<std::string_view, all_views.size()> names{"time", "plane", "space"};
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

}  // namespace ecophase
