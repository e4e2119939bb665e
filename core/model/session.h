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

enum class ViewKind : std::uint8_t { Time, Plane, Space };

inline constexpr std::array all_views{ViewKind::Time, ViewKind::Plane, ViewKind::Space};

/// As the command line spells it: "time".
std::string_view name_of(ViewKind view);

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
    bool logarithmic = false;
    /// The phase portraits fit the last four fifths of the run, and not its start.
    bool close_up = false;
    /// The variables wanted on the axes. See `axis_variables`.
    std::vector<std::string> plane;
    std::vector<std::string> space;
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

}  // namespace ecophase
