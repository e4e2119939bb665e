#pragma once

#include <optional>
#include <string>
#include <vector>

#include "app/command_line.h"
#include "core/io/formats/selection.h"
#include "ui/export/figure_export.h"
#include "ui/export/sweep.h"

/// The command line of the window, as it was typed, and what it means. All of this throws
/// InputError.
namespace ecophase::app {

struct Options {
    Selection selection;
    std::optional<std::string> end_time;
    std::optional<std::string> axes;
    std::optional<std::string> shown;
    std::optional<std::string> cells;
    std::optional<std::string> plotted;
    std::optional<std::string> hidden;
    std::optional<std::string> layers;
    std::optional<std::string> theme;
    std::optional<std::string> detail;
    std::optional<std::string> lesson;
    DataSelection data;
    bool fit = false;
    std::optional<std::string> target;
    bool rank_correlations = false;
    AimSelection aims;
    bool logarithmic = false;
    bool present = false;

    /// The rest is for an export.
    std::string file;
    std::optional<std::string> view;
    std::optional<std::string> sweep;
    std::optional<std::string> size;
    std::optional<std::string> resolution;
    std::optional<std::string> type_size;
    std::string background = "white";
    std::string title;
    /// For each axis, one for each panel in turn.
    std::array<std::vector<std::string>, 3> labels;
    std::array<std::vector<std::string>, 3> ranges;
    bool caption = false;
    bool no_legend = false;
    bool cursors = false;
    bool pin_names = false;
    bool semicolons = false;
};

Session read_session(const Options& options);
/// These two give nothing if the option is not there.
std::optional<bool> read_dark(const Options& options);
std::optional<ui::Detail> read_detail(const Options& options);

/// Those of `--view`. Empty for the whole window.
std::vector<ViewKind> read_views(const Options& options);
ui::FigureOptions read_figure(const Options& options, QSize usual_size);
ui::Sweep read_sweep(const Options& options, const Session& session);

}  // namespace ecophase::app
