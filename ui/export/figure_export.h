#pragma once

#include <QImage>
#include <filesystem>

#include "core/io/reports/csv.h"
#include "ui/jobs/scene.h"

namespace ecophase::ui {

inline constexpr int smallest_figure = 200;
inline constexpr int largest_figure = 12000;

inline constexpr int least_resolution = 30;
inline constexpr int greatest_resolution = 2400;

enum class Ground : std::uint8_t { White, Dark, Transparent };

/// An export has its own size and ground, whatever the window and the display.
struct FigureOptions {
    ViewKind view = ViewKind::Time;
    /// In pixels.
    QSize size{1600, 1000};
    /// In dots per inch. Type is 9 points at any resolution, unless the figure is too small for it.
    std::optional<int> resolution;
    Ground ground = Ground::White;
    /// The model and its settings, beneath the figure.
    bool caption = false;
    CsvDialect dialect = CsvDialect::Comma;

    /// Without a resolution, the one at which the figure is about 21 cm wide.
    [[nodiscard]] int dots_per_inch() const;
};

/// These throw InputError if the system cannot have the view, and WriteError.
QImage render_figure(const Scene& scene, const FigureOptions& options);
/// The same picture, scaled to fit.
QImage preview_figure(const Scene& scene, const FigureOptions& options, QSize room);
/// By the file's ending: PNG, SVG or PDF for the picture, and CSV for the view's data.
void export_view(const Scene& scene, const FigureOptions& options,
                 const std::filesystem::path& path);

/// Throws WriteError.
void write_png(const QImage& image, const std::filesystem::path& path);

}  // namespace ecophase::ui
