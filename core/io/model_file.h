#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "core/model/model.h"

namespace ecophase {

inline constexpr int model_format = 1;
inline constexpr std::size_t max_variables = 1000;
inline constexpr std::size_t max_parameters = 5000;
inline constexpr std::size_t max_helpers = 10'000;
inline constexpr std::size_t max_scenarios = 500;

/// For the readers of other formats. Throws InputError past any of the three.
void check_counts(const Model& model);

/// Reads the format of docs/model-files.md. `file_name` names the model and the place of an
/// error. Throws InputError.
std::shared_ptr<const Model> parse_model(std::string_view text, const std::string& file_name);

/// The text of a model file that `parse_model` reads back as the same model.
std::string model_toml(const Model& model);

}  // namespace ecophase
