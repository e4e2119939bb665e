#pragma once

#include <array>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "core/analysis/fate/fate.h"

namespace ecophase {

inline constexpr std::size_t max_map_cells = 1'000'000'000;

/// A parameter or an initial value, at `count` even steps with both ends.
struct MapAxis {
    std::string name;
    Range range;
    std::size_t count = 2;

    [[nodiscard]] double value(std::size_t index) const;
    /// For a table, in which an initial value and a last value need different names: "x(0)".
    [[nodiscard]] std::string heading(const Model& model) const {
        return model.is_variable(name) ? name + "(0)" : name;
    }
    bool operator==(const MapAxis&) const = default;
};

struct MapOptions {
    std::array<MapAxis, 2> axes;
    /// Runs every cell to exactly this time, and judges it by the second half of that run.
    /// Without it, each is followed until its fate is sure.
    std::optional<double> end_time;
    /// Zero for all cores.
    std::size_t threads = 0;
    /// Called from any thread.
    Cancellation cancelled;

    [[nodiscard]] std::size_t cell_count() const { return axes[0].count * axes[1].count; }
    /// Cells are numbered along the first axis, and then the second.
    [[nodiscard]] std::array<double, 2> values_of(std::size_t cell) const;
};

struct MapCell {
    std::size_t number = 0;
    /// With an end time, `state` is the state at that time, and only the outcome is known besides.
    Fate fate;
};

/// A cell's outcome in a table. A stock that runs out is a "collapse", and has not "diverged".
std::string_view cell_outcome_name(Outcome outcome, StopReason stop);

/// The field of one cell.
Field field_of_cell(const Field& field, const MapOptions& options, std::size_t cell);

/// Works out `count` cells, of which the k-th has the number `number_of(k)`, in constant memory.
/// `sink` gets them in that order, a batch at a time, and is never called twice at once. The
/// results do not depend on the threads or on which other cells are asked for. Throws Cancelled.
void compute_map(const Field& field, const MapOptions& options, std::size_t count,
                 const std::function<std::size_t(std::size_t)>& number_of,
                 const std::function<void(std::span<const MapCell>)>& sink);

}  // namespace ecophase
