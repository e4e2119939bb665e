#include <fmt/format.h>

#include <QAction>
#include <QSettings>
#include <QStandardPaths>

#include "app/command_line.h"
#include "app/window/display.h"
#include "core/expression/input_error.h"
#include "core/io/formats/catalogue.h"
#include "core/io/formats/lesson_file.h"
#include "core/io/formats/text_file.h"
#include "core/text/obstacle_words.h"
#include "ui/export/figure_export.h"
#include "ui/style/theme.h"
#include "ui/window/files.h"
#include "ui/window/main_window.h"
#include "ui/window/presenter.h"

namespace ecophase::app {
namespace {

struct Options {
    Selection selection;
    std::optional<std::string> end_time;
    std::string file;
    std::string view = "time";
    std::string size;
    std::optional<std::string> axes;
    std::optional<std::string> shown;
    std::optional<std::string> cells;
    std::optional<std::string> resolution;
    std::string background = "white";
    std::optional<std::string> theme;
    std::optional<std::string> lesson;
    bool logarithmic = false;
    bool caption = false;
    bool semicolons = false;
    bool present = false;
};

QSize read_size(const std::string& text) {
    const std::vector<std::string> parts = split(text, 'x');
    const auto side = [&](std::size_t k) {
        const int pixels = parts.size() == 2 ? QString::fromStdString(parts[k]).toInt() : 0;
        if (pixels >= ui::smallest_figure && pixels <= ui::largest_figure) return pixels;
        throw InputError(fmt::format("--size: expected WxH, each from {} to {}, not '{}'",
                                     ui::smallest_figure, ui::largest_figure, text));
    };
    return {side(0), side(1)};
}

ViewKind read_view(const std::string& text, const std::string& place) {
    for (const ViewKind view : all_views) {
        if (name_of(view) == text) return view;
    }
    std::vector<std::string> known = view_names();
    if (place == "--view") known.emplace_back("window");
    throw InputError(place + ": " + unknown_name("view", text, known));
}

/// Each name goes to the views that can take it: variables to the portraits and up the diagram,
/// and a parameter across it. The map takes both.
void read_axes(const std::string& text, const System& system, Views& views) {
    std::vector<std::string> known = system.names();
    std::ranges::copy_if(names_of(system.model().parameters), std::back_inserter(known),
                         [&](const std::string& name) { return system.uses(name); });
    views.plane = views.space = views.map = split(text, ',');
    for (const std::string& name : views.map) {
        if (std::ranges::count(known, name) == 0)
            throw InputError("--axes: " + unknown_name("variable or parameter", name, known));
        std::string& slot = system.index(name) ? views.diagram_variable : views.diagram_parameter;
        if (slot.empty()) slot = name;
    }
}

Session read_session(const Options& options) {
    Session session = open_selection(options.selection);
    Views& views = session.views;
    if (options.end_time) session.settings.end_time = read_positive(*options.end_time, "--t-end");
    if (options.cells)
        views.map_cells = read_count(*options.cells, "--cells", min_map_cells, max_drawn_map_cells);
    if (options.axes) read_axes(*options.axes, session.field().system(), views);
    views.logarithmic = views.logarithmic || options.logarithmic;
    std::erase_if(session.stages,
                  [&](const Stage& stage) { return stage.until >= session.settings.end_time; });
    if (options.shown) {
        views.shown.clear();
        views.maximised.reset();
        for (const std::string& name : split(*options.shown, ','))
            views.shown.insert(read_view(name, "--show"));
    }
    return session;
}

std::size_t read_choice(const std::string& text, const std::string& place,
                        const std::vector<std::string>& choices) {
    const auto found = std::ranges::find(choices, text);
    if (found == choices.end())
        throw InputError(place + ": " + unknown_name("choice", text, choices));
    return static_cast<std::size_t>(found - choices.begin());
}

bool wants_dark(const Options& options, bool otherwise) {
    return options.theme ? read_choice(*options.theme, "--theme", {"light", "dark"}) == 1
                         : otherwise;
}

ui::FigureOptions read_figure_options(const Options& options, ViewKind view, QSize size) {
    ui::FigureOptions figure{view, size};
    if (options.resolution)
        figure.resolution =
            read_count(*options.resolution, "--dpi", ui::least_resolution, ui::greatest_resolution);
    figure.ground = static_cast<ui::Ground>(
        read_choice(options.background, "--background", {"white", "dark", "transparent"}));
    figure.caption = options.caption;
    figure.dialect = options.semicolons ? CsvDialect::Semicolon : CsvDialect::Comma;
    return figure;
}

Status status_of(const ui::Scene& scene) {
    if (!scene.results->stopped_early()) return Status::Done;
    tell(describe(scene.results->orbit->end, *scene.results->system, false));
    return Status::StoppedEarly;
}

const ui::Scene& finished(ui::Pipeline& pipeline) {
    std::string failure;
    const auto watch =
        QObject::connect(&pipeline, &ui::Pipeline::failed,
                         [&](const QString& cause) { failure = cause.toStdString(); });
    pipeline.finish();
    QObject::disconnect(watch);
    if (!failure.empty()) throw InputError(failure);
    return pipeline.scene();
}

/// Why the analysis that a view shows does not apply. A view that cannot be had at all is bad
/// input.
std::string why_not_drawn(const Session& session, ViewKind view) {
    const std::optional<Analysis> analysis = traits_of(view).analysis;
    if (!analysis) return "";
    const auto system = make_system(session.model, session.settings);
    return why_not_shown(*system, view).empty() ? why_not_applicable(*system, *analysis) : "";
}

Status export_file(const Options& options, Session session) {
    const auto view =
        options.view == "window" ? std::nullopt : std::optional(read_view(options.view, "--view"));
    session.views.maximised = view ? view : session.views.maximised;
    const QSize size = !options.size.empty() ? read_size(options.size)
                       : view                ? ui::FigureOptions().size
                                             : QSize(1366, 768);
    if (!view && file_ending(options.file) != ".png")
        throw InputError(options.file + ": the window exports as .png only");
    const ui::FigureOptions figure =
        read_figure_options(options, view.value_or(ViewKind::Time), size);
    if (const std::string reason = view ? why_not_drawn(session, *view) : ""; !reason.empty()) {
        tell(reason);
        return Status::StoppedEarly;
    }
    const auto application = start_offscreen();
    ui::apply_theme(ui::Theme(wants_dark(options, false)));
    if (view) {
        const ui::Document document(session);
        ui::Pipeline pipeline(document);
        ui::export_view(finished(pipeline), figure, options.file);
        return status_of(pipeline.scene());
    }
    ui::MainWindow window(session);
    // A window has a least size. A smaller picture is that one, reduced.
    const QSize least = window.minimumSizeHint();
    window.resize(size * std::max({1.0, 1.0 * least.width() / size.width(),
                                   1.0 * least.height() / size.height()}));
    window.show();
    const ui::Scene& scene = finished(window.pipeline());
    QApplication::processEvents();
    ui::write_png(
        window.grab().toImage().scaled(size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation),
        options.file);
    return status_of(scene);
}

Status show_window(const Options& options) {
    const Session session = read_session(options);
    const auto lesson = options.lesson ? std::optional(load_lesson(*options.lesson)) : std::nullopt;
    static_cast<void>(wants_dark(options, false));
    const auto application = start_on_display();
    ui::apply_theme(ui::Theme(wants_dark(options, QSettings().value("dark").toBool())));
    ui::MainWindow window(session);
    const std::string& model = options.selection.model;
    if (!model.empty() && !is_bare_name(model)) window.files().adopt(QString::fromStdString(model));
    window.show_as_remembered();
    if (lesson) window.lessons().start(*lesson);
    window.presenter().present()->setChecked(options.present);
    window.files().guard_against_crashes(
        QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery");
    QApplication::exec();
    return Status::Done;
}

int run(const std::vector<std::string>& arguments) {
    CLI::App program("Explore predator-prey models with disease and harvesting.", "ecophase");
    Options options;
    add_selection(program, options.selection, false);
    program.add_option("--t-end", options.end_time, "The end time")->type_name("T");
    program.add_option("--axes", options.axes, "The variables or parameters on the axes")
        ->type_name("a,b[,c]");
    program.add_option("--show", options.shown, "The views in the window")
        ->type_name("time,map,...");
    program.add_option("--cells", options.cells, "On each side of the map")->type_name("N");
    program.add_flag("--log", options.logarithmic, "A logarithmic time series");
    CLI::Option* file = program
                            .add_option("--export,-o", options.file,
                                        "Write a .png, .svg, .pdf or .csv, with no display")
                            ->type_name("FILE");
    program
        .add_option(
            "--view", options.view,
            fmt::format("{} or window (default: {})", fmt::join(view_names(), ", "), options.view))
        ->type_name("V")
        ->needs(file);
    program.add_option("--size", options.size, "In pixels")->type_name("WxH")->needs(file);
    program.add_option("--dpi", options.resolution, "The resolution, which sets the printed size")
        ->type_name("N")
        ->needs(file);
    program
        .add_option("--background", options.background, "white (the default), dark or transparent")
        ->type_name("B")
        ->needs(file);
    program.add_flag("--caption", options.caption, "Write the settings beneath the figure")
        ->needs(file);
    program.add_flag("--semicolons", options.semicolons, "CSV with semicolons and decimal commas")
        ->needs(file);
    program.add_option("--theme", options.theme, "light or dark")->type_name("T");
    program.add_option("--lesson", options.lesson, "Start a built-in lesson, or one from a file")
        ->type_name("LESSON")
        ->excludes(file)
        ->excludes("MODEL");
    program.add_flag("--present", options.present, "Start in full screen, with large type")
        ->excludes(file);
    return run_program(program, arguments, [&] {
        if (file->count() > 0) return export_file(options, read_session(options));
        if (is_lesson_file(options.selection.model))
            options.lesson = std::exchange(options.selection.model, "");
        return show_window(options);
    });
}

}  // namespace
}  // namespace ecophase::app

int main(int argc, char** argv) { return ecophase::app::guarded(ecophase::app::run, argc, argv); }
