#pragma once

#include <filesystem>

#include "core/io/reports/csv.h"
#include "ui/jobs/scene.h"

/// All throw WriteError. A CSV file starts with a byte-order mark only if it has letters beyond
/// ASCII, which a spreadsheet would otherwise misread.
namespace ecophase::ui {

void write_csv(const std::filesystem::path& path, const std::string& csv);

/// The main orbit, in even steps that are fine enough for its oscillations.
void export_orbit(const Scene& scene, const std::filesystem::path& path, CsvDialect dialect);

/// What the views show. The scene must have it: see `why_blank`.
/// Pins and extra orbits follow the main orbit, and a column `run` tells them apart.
void export_runs(const Scene& scene, const std::filesystem::path& path, CsvDialect dialect);
void export_diagram(const Scene& scene, const std::filesystem::path& path, CsvDialect dialect);
void export_map(const Scene& scene, const std::filesystem::path& path, CsvDialect dialect);
void export_web(const Scene& scene, const std::filesystem::path& path, CsvDialect dialect);

/// These are LaTeX if the name ends in .tex. The last two then have only the chief rows.
void export_residuals(const Scene& scene, const std::filesystem::path& path, CsvDialect dialect);
void export_influences(const Scene& scene, const std::filesystem::path& path, CsvDialect dialect);
void export_yield(const Scene& scene, const std::filesystem::path& path, CsvDialect dialect);
void export_schedule(const Scene& scene, const std::filesystem::path& path, CsvDialect dialect);

/// Likewise. These throw InputError if the scene has no fit.
void export_estimates(const Scene& scene, const std::filesystem::path& path, CsvDialect dialect);
void export_bands(const Scene& scene, const std::filesystem::path& path, CsvDialect dialect);

/// Throws InputError if the scene has none.
void export_curves(const Scene& scene, const std::filesystem::path& path, CsvDialect dialect);

/// The scene must have an ensemble.
void export_ensemble(const Scene& scene, const std::filesystem::path& path, CsvDialect dialect);

/// LaTeX if the name ends in .tex, and otherwise CSV. The scene must have its equilibria.
void export_equilibria(const Scene& scene, const std::filesystem::path& path, CsvDialect dialect);

}  // namespace ecophase::ui
