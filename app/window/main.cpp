#include <fmt/format.h>

#include <QScreen>

#include "app/command_line.h"
#include "app/window/display.h"
#include "core/expression/input_error.h"
#include "core/io/text_file.h"
#include "ui/export/figure_export.h"
#include "ui/window/main_window.h"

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
    bool logarithmic = false;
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
    std::vector<std::string> known;
    for (const ViewKind view : all_views) {
        if (name_of(view) == text) return view;
        known.emplace_back(name_of(view));
    }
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
    const Session chosen = choose(options.selection);
    Session session{chosen.model, chosen.settings};
    Views& views = session.views;
    if (options.end_time) session.settings.end_time = read_positive(*options.end_time, "--t-end");
    if (options.cells) views.map_cells = read_count(*options.cells, "--cells", 8, 1024);
    if (options.axes) read_axes(*options.axes, chosen.field().system(), views);
    views.logarithmic = options.logarithmic;
    if (options.shown) {
        views.shown.clear();
        for (const std::string& name : split(*options.shown, ','))
            views.shown.insert(read_view(name, "--show"));
    }
    return session;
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

Status export_file(const Options& options, Session session) {
    const auto view =
        options.view == "window" ? std::nullopt : std::optional(read_view(options.view, "--view"));
    if (view) session.views.shown = {*view};
    const QSize size = !options.size.empty() ? read_size(options.size)
                       : view                ? ui::FigureOptions().size
                                             : QSize(1366, 768);
    if (!view && file_ending(options.file) != ".png")
        throw InputError(options.file + ": the window exports as .png only");
    const auto application = start_offscreen();
    if (view) {
        const ui::Document document(session);
        ui::Pipeline pipeline(document);
        ui::export_view(finished(pipeline), {*view, size}, options.file);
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

Status show_window(const Session& session) {
    const auto application = start_on_display();
    ui::MainWindow window(session);
    const QSize room = window.screen()->availableSize();
    window.resize(window.size().expandedTo(room * 0.8).boundedTo(room));
    room.width() <= 1440 ? window.showMaximized() : window.show();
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
        .add_option("--view", options.view,
                    "time (the default), plane, space, diagram, map or window")
        ->type_name("V")
        ->needs(file);
    program.add_option("--size", options.size, "In pixels")->type_name("WxH")->needs(file);
    return run_program(program, arguments, [&] {
        const Session session = read_session(options);
        return file->count() > 0 ? export_file(options, session) : show_window(session);
    });
}

}  // namespace
}  // namespace ecophase::app

int main(int argc, char** argv) { return ecophase::app::guarded(ecophase::app::run, argc, argv); }
