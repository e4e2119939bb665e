#include "ui/export/figure_export.h"

#include <fmt/format.h>

#include <QBuffer>
#include <QPdfWriter>
#include <QSvgGenerator>

#include "core/expression/input_error.h"
#include "core/io/output_file.h"
#include "core/io/text_file.h"
#include "ui/export/data_export.h"
#include "ui/views/figure.h"

namespace ecophase::ui {
namespace {

/// Figures are laid out at about 800 by 500, and magnified from there.
double magnification(QSize size) {
    return std::max(1.0, std::min(std::sqrt(size.width() / 800.0 * size.height() / 500.0),
                                  std::min(size.width(), size.height()) / 300.0));
}

void check_fits(const Scene& scene, ViewKind view) {
    if (view == ViewKind::Diagram && !scene.diagram)
        throw InputError("a diagram needs a parameter, and this system has none");
    if (view == ViewKind::Map && !scene.atlas)
        throw InputError(
            "there is no map: it needs two parameters or variables, and must not be stopped");
    const std::size_t kept = scene.results->system->size();
    if (kept < variables_needed(view)) {
        throw InputError(fmt::format("the view '{}' needs {} variables, and this system has {}",
                                     name_of(view), variables_needed(view), kept));
    }
}

void paint_figure(QPaintDevice& device, const Scene& scene, const FigureOptions& options) {
    const Theme theme;
    const double scale = magnification(options.size);
    const std::unique_ptr<Figure> figure = make_figure(options.view, nullptr);
    figure->set_scene(scene);
    Canvas canvas(device, false);
    canvas.painter().fillRect(QRect({}, options.size), theme.paper);
    canvas.painter().scale(scale, scale);
    figure->draw(canvas, QRect({}, options.size / scale).adjusted(4, 10, -4, -4), theme);
}

void write_buffer(const QBuffer& buffer, const std::filesystem::path& path) {
    write_file(path, {buffer.data().constData(), static_cast<std::size_t>(buffer.data().size())});
}

void write_svg(const Scene& scene, const FigureOptions& options,
               const std::filesystem::path& path) {
    QBuffer buffer;
    QSvgGenerator svg;
    svg.setOutputDevice(&buffer);
    svg.setResolution(static_cast<int>(96 * magnification(options.size)));
    svg.setSize(options.size);
    svg.setViewBox(QRect({}, options.size));
    svg.setTitle(title_of(options.view));
    svg.setDescription("ecophase");
    paint_figure(svg, scene, options);
    write_buffer(buffer, path);
}

void write_pdf(const Scene& scene, const FigureOptions& options,
               const std::filesystem::path& path) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&buffer);
    pdf.setCreator("ecophase");
    pdf.setTitle(title_of(options.view));
    pdf.setResolution(static_cast<int>(96 * magnification(options.size)));
    pdf.setPageSize(QPageSize(QSizeF(options.size) / pdf.resolution(), QPageSize::Inch, {},
                              QPageSize::ExactMatch));
    pdf.setPageMargins({});
    paint_figure(pdf, scene, options);
    write_buffer(buffer, path);
}

}  // namespace

QImage render_figure(const Scene& scene, const FigureOptions& options) {
    check_fits(scene, options.view);
    QImage image(options.size, QImage::Format_RGB32);
    if (image.isNull()) throw std::bad_alloc();
    paint_figure(image, scene, options);
    const auto dots_per_metre =
        static_cast<int>(std::lround(96 * magnification(options.size) / 0.0254));
    image.setDotsPerMeterX(dots_per_metre);
    image.setDotsPerMeterY(dots_per_metre);
    return image;
}

void export_view(const Scene& scene, const FigureOptions& options,
                 const std::filesystem::path& path) {
    const std::string ending = file_ending(path);
    check_fits(scene, options.view);
    if (ending == ".csv") return export_data(scene, options.view, path);
    if (ending == ".png") return write_png(render_figure(scene, options), path);
    if (ending == ".svg") return write_svg(scene, options, path);
    if (ending == ".pdf") return write_pdf(scene, options, path);
    throw InputError(
        fmt::format("{}: the name must end in .png, .svg, .pdf or .csv", path.string()));
}

void write_png(const QImage& image, const std::filesystem::path& path) {
    QBuffer buffer;
    if (!image.save(&buffer, "PNG"))
        throw WriteError(path.string() + ": the picture could not be encoded");
    write_buffer(buffer, path);
}

}  // namespace ecophase::ui
