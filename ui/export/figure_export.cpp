#include "ui/export/figure_export.h"

#include <fmt/format.h>

#include <QBuffer>
#include <QPdfWriter>
#include <QSvgGenerator>

#include "core/expression/input_error.h"
#include "core/io/formats/output_file.h"
#include "core/io/formats/text_file.h"
#include "ui/export/data_export.h"
#include "ui/style/marks.h"
#include "ui/text/page.h"
#include "ui/views/figure.h"
#include "ui/views/view_table.h"

namespace ecophase::ui {
namespace {

constexpr double screen_resolution = 96;

/// Figures are laid out in screen pixels, no smaller than 300 by 200, and magnified from there.
double magnification(const FigureOptions& options) {
    return std::min({options.dots_per_inch() / screen_resolution, options.size.width() / 300.0,
                     options.size.height() / 200.0});
}

/// Draws at the foot of the rectangle, and returns what is left of it.
QRect draw_caption(QPainter& painter, const Results& results, const QRect& rect, Theme theme) {
    const QString words = qt(settings_caption(*results.system, results.session));
    while (true) {
        Page page(theme, rect.width(), 12);
        page.text({{words, theme.muted, 11}});
        theme.scale *= 0.9;
        if (page.height() > rect.height() / 3.0 && theme.scale > 0.4) continue;
        const int top = rect.bottom() - static_cast<int>(page.height()) - 2;
        const PainterScope scope(painter);
        painter.translate(rect.left(), top);
        page.paint(painter, QRectF({}, rect.size()));
        return {rect.topLeft(), QPoint(rect.right(), top - 2)};
    }
}

void check_fits(const Scene& scene, ViewKind view) {
    if (const std::string reason = why_not_shown(*scene.results->system, view); !reason.empty())
        throw InputError(reason);
    if (const QString reason = why_blank(view, scene); !reason.isEmpty())
        throw InputError(reason.toStdString());
}

void paint_figure(QPaintDevice& device, const Scene& scene, const FigureOptions& options,
                  double reduction = 1) {
    const Theme theme(options.ground == Ground::Dark);
    const double scale = magnification(options);
    const std::unique_ptr<Figure> figure = row_of(options.view).make_figure(nullptr);
    figure->set_scene(scene);
    Canvas canvas(device, false);
    if (options.ground != Ground::Transparent)
        canvas.painter().fillRect(QRect({}, options.size * reduction), theme.paper);
    canvas.painter().scale(scale * reduction, scale * reduction);
    const QRect rect = QRect({}, options.size / scale).adjusted(4, 10, -4, -4);
    figure->draw(
        canvas,
        options.caption ? draw_caption(canvas.painter(), *scene.results, rect, theme) : rect,
        theme);
}

QImage paint_image(const Scene& scene, const FigureOptions& options, double reduction) {
    check_fits(scene, options.view);
    QImage image(options.size * reduction, options.ground == Ground::Transparent
                                               ? QImage::Format_ARGB32_Premultiplied
                                               : QImage::Format_RGB32);
    if (image.isNull()) throw std::bad_alloc();
    image.fill(Qt::transparent);
    paint_figure(image, scene, options, reduction);
    return image;
}

void write_buffer(const QBuffer& buffer, const std::filesystem::path& path) {
    write_file(path, {buffer.data().constData(), static_cast<std::size_t>(buffer.data().size())});
}

void write_svg(const Scene& scene, const FigureOptions& options,
               const std::filesystem::path& path) {
    QBuffer buffer;
    QSvgGenerator svg;
    svg.setOutputDevice(&buffer);
    svg.setResolution(options.dots_per_inch());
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
    pdf.setResolution(options.dots_per_inch());
    pdf.setPageSize(QPageSize(QSizeF(options.size) / pdf.resolution(), QPageSize::Inch, {},
                              QPageSize::ExactMatch));
    pdf.setPageMargins({});
    paint_figure(pdf, scene, options);
    write_buffer(buffer, path);
}

}  // namespace

int FigureOptions::dots_per_inch() const {
    const double fitting = std::min(std::sqrt(size.width() / 800.0 * size.height() / 500.0),
                                    std::min(size.width(), size.height()) / 300.0);
    return resolution.value_or(static_cast<int>(screen_resolution * std::max(1.0, fitting)));
}

QImage preview_figure(const Scene& scene, const FigureOptions& options, QSize room) {
    return paint_image(scene, options,
                       std::min(1.0 * room.width() / options.size.width(),
                                1.0 * room.height() / options.size.height()));
}

QImage render_figure(const Scene& scene, const FigureOptions& options) {
    QImage image = paint_image(scene, options, 1);
    const auto dots_per_metre = static_cast<int>(std::lround(options.dots_per_inch() / 0.0254));
    image.setDotsPerMeterX(dots_per_metre);
    image.setDotsPerMeterY(dots_per_metre);
    return image;
}

void export_view(const Scene& scene, const FigureOptions& options,
                 const std::filesystem::path& path) {
    const std::string ending = file_ending(path);
    check_fits(scene, options.view);
    if (ending == ".csv") return row_of(options.view).export_data(scene, path, options.dialect);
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
