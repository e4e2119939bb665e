#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/model/applicability.h"

namespace ecophase {

/// A new view is a value here, a row in `row_for` below, and a row in ui/views/view_table.cpp.
/// The build fails until it has both.
enum class ViewKind : std::uint8_t {
    Time,
    Plane,
    Space,
    Diagram,
    Map,
    Web,
    Residuals,
    Sensitivity,
    Yield,
    Control
};

/// What is known of a view without drawing it.
struct ViewTraits {
    enum class Place : std::uint8_t {
        /// In the upper row of the plots, if it can be.
        Wide,
        Square,
        /// Beneath the sliders, until it is maximised. An inset is there unasked, so it hides where
        /// its analysis does not apply. A plot stays, and says why.
        Inset
    };

    /// In files and on the command line.
    std::string_view name;
    Place place = Place::Square;
    /// The fewest variables that it can show.
    std::size_t variables = 1;
    /// It shows populations: no variable may be negative, and tallies do not count.
    bool populations = false;
    /// What it shows the result of. Nothing if orbits are enough.
    std::optional<Analysis> analysis;
    std::size_t axes = 2;
    /// The window has no button for it until it has been asked for.
    bool on_request = false;
};

namespace view_rows {

/// The table is a switch, so that the compiler finds a missing row.
constexpr std::optional<ViewTraits> row_for(ViewKind view) {
    using Place = ViewTraits::Place;
    switch (view) {
    case ViewKind::Time: return {{"time", Place::Wide, 1, false, {}}};
    case ViewKind::Plane: return {{"plane", Place::Square, 1, false, {}}};
    case ViewKind::Space: return {{"space", Place::Square, 3, false, {}, 3}};
    case ViewKind::Diagram: return {{"diagram", Place::Wide, 1, false, Analysis::Branches}};
    case ViewKind::Map: return {{"map", Place::Square, 1, false, Analysis::Fate}};
    case ViewKind::Web: return {{"web", Place::Inset, 2, true, Analysis::FoodWeb, 0}};
    case ViewKind::Residuals:
        return {{"residuals", Place::Square, 1, false, Analysis::Fit, 2, true}};
    case ViewKind::Sensitivity:
        return {{"sensitivity", Place::Square, 1, false, Analysis::Sensitivity, 0, true}};
    case ViewKind::Yield: return {{"yield", Place::Square, 1, false, Analysis::Yield, 2, true}};
    case ViewKind::Control:
        return {{"control", Place::Square, 1, false, Analysis::Control, 2, true}};
    }
    return std::nullopt;
}

constexpr std::size_t count() {
    std::size_t rows = 0;
    while (row_for(static_cast<ViewKind>(rows))) ++rows;
    return rows;
}

}  // namespace view_rows

inline constexpr auto all_views = [] {
    std::array<ViewKind, view_rows::count()> views{};
    for (std::size_t k = 0; k < views.size(); ++k) views.at(k) = static_cast<ViewKind>(k);
    return views;
}();

constexpr ViewTraits traits_of(ViewKind view) { return view_rows::row_for(view).value(); }

/// As the command line spells it: "time".
std::string_view name_of(ViewKind view);
/// In the order of `all_views`.
std::vector<std::string> view_names();

/// Why a system cannot have a view. Empty if it can.
std::string why_not_shown(const System& system, ViewKind view);

}  // namespace ecophase
