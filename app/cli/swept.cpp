#include "app/cli/commands.h"
#include "core/expression/input_error.h"
#include "core/text/obstacle_words.h"

namespace ecophase::app {

bool refused(const System& system, Analysis analysis) {
    const std::string reason = why_not_applicable(system, analysis);
    if (!reason.empty()) tell(reason);
    return !reason.empty();
}

void Swept::add_to(CLI::App& command) {
    command.add_option("--param", parameter, "The parameter to vary (default: the harvest)")
        ->type_name("P");
    command.add_option("--range", range, "Its range (default: that of its slider)")
        ->type_name("A:B");
}

const Quantity& Swept::quantity(const Model& model) const {
    const Quantity* found =
        parameter.empty() ? model.harvest() : find_named(model.parameters, parameter);
    if (found != nullptr) return *found;
    if (parameter.empty()) throw InputError("--param is needed, since this model names no harvest");
    throw InputError("--param: " +
                     unknown_name("parameter", parameter, names_of(model.parameters)));
}

Range Swept::range_of(const Quantity& swept) const {
    return range.empty() ? swept.range : read_range(range, "--range");
}

}  // namespace ecophase::app
