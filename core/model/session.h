#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/model/system.h"

namespace ecophase {

enum class ViewKind : std::uint8_t { Time, Plane, Space, Diagram, Map };

inline constexpr std::array all_views{ViewKind::Time, ViewKind::Plane, ViewKind::Space,
                                      ViewKind::Diagram, ViewKind::Map};

/// As the command line spells it: "time".
std::string_view name_of(ViewKind view);

/// The number of variables that a view needs.
std::size_t variables_needed(ViewKind view);

/// The horizontal and the vertical range of a plot.
using Viewport = std::array<Range, 2>;

struct Camera {
    /// In radians.
    double yaw = -0.6;
    double pitch = 0.38;
    double zoom = 1;

    bool operator==(const Camera&) const = default;
};

/// How the results are looked at.
struct Views {
    std::set<ViewKind> shown{ViewKind::Time, ViewKind::Plane, ViewKind::Space};
    bool logarithmic = false;
    /// The phase portraits fit the last four fifths of the run, and not its start.
    bool close_up = false;
    /// What is wanted on the axes. The functions below say what a system then gets.
    std::vector<std::string> plane;
    std::vector<std::string> space;
    std::string diagram_parameter;
    std::string diagram_variable;
    std::vector<std::string> map;
    /// Empty for the outcome.
    std::string map_measure;
    /// On each side.
    std::size_t map_cells = 128;
    /// Of the plots that were zoomed or panned. The others fit themselves.
    std::map<ViewKind, Viewport> zooms;
    Camera camera;

    bool operator==(const Views&) const = default;
};

/// Everything that a person has set up. It is a value: a copy is a request for the worker.
struct Session {
    std::shared_ptr<const Model> model;
    Settings settings;
    /// Slider ranges that differ from the model's. The end time goes by `time_name`.
    std::map<std::string, Range> ranges;
    /// The initial values of further orbits. Missing variables start as in `settings`.
    std::vector<Values> extra_starts;
    Views views;

    /// Of a parameter, an initial value or the end time.
    [[nodiscard]] double value(const std::string& name) const;
    [[nodiscard]] double default_value(const std::string& name) const;
    /// The slider's range, widened if need be to hold the value.
    [[nodiscard]] Range range(const std::string& name) const;

    bool operator==(const Session&) const = default;
};

/// `count` different variables: the wanted ones where the system keeps them, and otherwise its
/// first. Empty if it has too few.
Indices axis_variables(const System& system, const std::vector<std::string>& wanted,
                       std::size_t count);

/// The shown views that the system has enough variables for, or else the time series.
std::vector<ViewKind> visible_views(const System& system, const Views& views);

/// By default the harvest. Nothing if the system uses no parameter.
std::optional<std::string> swept_parameter(const System& system, const Views& views);

/// By default the first infected variable.
std::size_t diagram_variable(const System& system, const Views& views);

/// By default the harvest, and the first parameter of another group.
std::optional<std::array<std::string, 2>> map_axes(const System& system, const Views& views);

}  // namespace ecophase
