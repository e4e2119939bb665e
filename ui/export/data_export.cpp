#include "ui/export/data_export.h"

#include "core/io/equilibria_report.h"
#include "core/io/orbit_csv.h"
#include "core/io/text_file.h"

namespace ecophase::ui {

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
