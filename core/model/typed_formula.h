#pragma once

#include <string>

#include "core/model/model.h"

namespace ecophase {

/// A formula that a user has typed beside a model. It may use the model's names and output columns,
/// and those of `more`. The last two are written out. Throws InputError.
Expression typed_formula(const std::string& text, const Model& model, Substitutions more = {});

}  // namespace ecophase
