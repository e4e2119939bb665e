#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/model/model.h"

/// XPPAUT's .ode files. docs/importing.md says what is read, and how.
namespace ecophase {

/// Where XPPAUT would misread the file in silence, the model's notes say which reading was taken.
/// Throws InputError.
Model parse_ode(std::string_view text, const std::string& file_name);

/// The same, with new values for the parameters that get no slider, such as the limit of a sum.
/// Those are taken out of `settings`.
Model parse_ode(std::string_view text, const std::string& file_name, Values& settings);

/// The default variant, with names changed where XPPAUT needs that. Scenarios are left out: given
/// sets, `xppaut -silent` runs those in place of the model.
std::string model_ode(const Model& model);

/// Sentences on why XPPAUT could not run that file, and on what it has to spell differently.
std::vector<std::string> xppaut_warnings(const Model& model);

}  // namespace ecophase
