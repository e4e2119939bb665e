#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/model/model.h"

namespace ecophase {

/// The models that come with the program. The first is the one that a first start shows.
const std::vector<std::shared_ptr<const Model>>& built_in_models();

/// A built-in model by its name, or a file by its path. Throws InputError.
std::shared_ptr<const Model> load_model(const std::string& name_or_path);

}  // namespace ecophase
