#include "core/model/limits.h"

#include <fmt/format.h>

#include <tuple>

#include "core/expression/input_error.h"

namespace ecophase {

void check_counts(const Model& model) {
    for (const auto& [count, most, kind] :
         {std::tuple{model.variables.size(), max_variables, "variables"},
          {model.parameters.size(), max_parameters, "parameters"},
          {model.helpers.size(), max_helpers, "helpers"},
          {model.events.size(), max_events, "events"},
          {model.flows.size(), max_flows, "flows"}}) {
        if (count > most) throw InputError(fmt::format("there are more than {} {}", most, kind));
    }
}

}  // namespace ecophase
