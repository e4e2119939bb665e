#include "app/cli/commands.h"
#include "core/io/formats/output_file.h"
#include "core/io/reports/explanation_report.h"

namespace ecophase::app {

Action explain_command(CLI::App& /*command*/) {
    return [](const Request& request) {
        const StudiedRun run = study_run(open_selection(request.selection));
        std::optional<Thresholds> thresholds;
        if (const auto lever = lever_of(run)) thresholds = study_thresholds(run, *lever);
        write_file(request.output, request.json ? explanation_json(run, thresholds)
                                                : explanation_text(run, thresholds));
        return Status::Done;
    };
}

}  // namespace ecophase::app
