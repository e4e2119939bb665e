#pragma once

#include <filesystem>

#include "ui/jobs/scene.h"

/// All throw WriteError.
namespace ecophase::ui {

/// The main orbit as CSV, in even steps that are fine enough for its oscillations.
void export_orbit(const Scene& scene, const std::filesystem::path& path);

/// What a view shows, as CSV. The scene must have it.
void export_data(const Scene& scene, ViewKind view, const std::filesystem::path& path);

/// LaTeX if the name ends in .tex, and otherwise CSV. The scene must have its equilibria.
void export_equilibria(const Scene& scene, const std::filesystem::path& path);

}  // namespace ecophase::ui
