#pragma once

#include <QImage>
#include <filesystem>

#include "ui/jobs/scene.h"

namespace ecophase::ui {

inline constexpr int smallest_figure = 200;
inline constexpr int largest_figure = 12000;

/// An export has its own size and a white ground, whatever the window and the display.
struct FigureOptions {
    ViewKind view = ViewKind::Time;
    /// In pixels. Type and lines grow with it.
    QSize size{1600, 1000};
};

/// These throw InputError if the system has too few variables for the view, and WriteError.
QImage render_figure(const Scene& scene, const FigureOptions& options);
/// By the file's ending: PNG, SVG or PDF for the picture, and CSV for the view's data.
void export_view(const Scene& scene, const FigureOptions& options,
                 const std::filesystem::path& path);

/// Throws WriteError.
void write_png(const QImage& image, const std::filesystem::path& path);

}  // namespace ecophase::ui
