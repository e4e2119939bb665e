#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "core/model/limits.h"

namespace ecophase {

inline constexpr int model_format = 1;

/// Reads the format of docs/model-files.md. `file_name` names the model and the place of an
/// error. Throws InputError.
std::shared_ptr<const Model> parse_model(std::string_view text, const std::string& file_name);

/// The text of a model file that `parse_model` reads back as the same model.
std::string model_toml(const Model& model);

}  // namespace ecophase
