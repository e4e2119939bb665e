#include "ui/export/data_export.h"

#include "core/io/diagram_report.h"
#include "core/io/equilibria_report.h"
#include "core/io/orbit_csv.h"
#include "core/io/text_file.h"

namespace ecophase::ui {
namespace {

void export_atlas(const Model& model, const Atlas& atlas, const std::filesystem::path& path) {
    OutputFile file(path);
    CsvWriter csv;
    for (const MapAxis& axis : atlas.axes) csv.text(axis.heading(model));
    csv.text("outcome").text("region");
    if (!atlas.values.empty()) csv.text(atlas.measure);
    const MapOptions grid{atlas.axes};
    for (std::size_t cell = 0; cell < atlas.region_of.size(); ++cell) {
        const Atlas::Region& region = atlas.regions[atlas.region_of[cell]];
        csv.end_row()
            .number(grid.values_of(cell)[0])
            .number(grid.values_of(cell)[1])
            .text(name_of(region.outcome))
            .text(region.words);
        if (!atlas.values.empty()) csv.number(atlas.values[cell]);
        file.write(csv.take());
    }
    file.write(csv.end_row().take());
    file.commit();
}

}  // namespace

void export_data(const Scene& scene, ViewKind view, const std::filesystem::path& path) {
    if (view == ViewKind::Diagram)
        return write_file(path, diagram_csv(*scene.results->system, *scene.diagram));
    if (view == ViewKind::Map) return export_atlas(scene.results->model(), *scene.atlas, path);
    export_orbit(scene, path);
}

void export_orbit(const Scene& scene, const std::filesystem::path& path) {
    const Results& results = *scene.results;
    const OrbitEnd& end = results.orbit->end;
    const double end_time = end.reason == StopReason::OutOfSteps && end.time > 0
                                ? end.time
                                : results.session.settings.end_time;
    double intervals = 1000;
    while (intervals < 1e6 && 5 * intervals < static_cast<double>(end.steps)) intervals *= 10;
    Field field = results.field();
    OutputFile file(path);
    write_orbit_csv(field, {end_time, end_time / intervals}, file);
    file.commit();
}

void export_equilibria(const Scene& scene, const std::filesystem::path& path) {
    const System& system = *scene.results->system;
    write_file(path, file_ending(path) == ".tex" ? equilibria_latex(system, *scene.study())
                                                 : equilibria_csv(system, *scene.study()));
}

}  // namespace ecophase::ui
