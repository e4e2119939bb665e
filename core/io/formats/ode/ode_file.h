#pragma once

#include <string>
#include <string_view>

#include "core/model/model.h"

/// XPPAUT's .ode files. docs/importing.md says what is read, and how.
namespace ecophase {

/// Where XPPAUT would misread the file in silence, the model's notes say which reading was taken.
/// Throws InputError.
Model parse_ode(std::string_view text, const std::string& file_name);

/// The default variant, with names changed where XPPAUT needs that. Scenarios are left out: given
/// sets, `xppaut -silent` runs those in place of the model. Throws InputError for a formula that
/// XPPAUT cannot express.
std::string model_ode(const Model& model);

}  // namespace ecophase
