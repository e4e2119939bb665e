#pragma once

#include "core/io/toml_reader.h"
#include "core/model/model.h"

/// The parts of the model file's reader, for the readers of files that hold a model or settings.
namespace ecophase {

Model read_model(const TomlValue& root, const std::string& name);

/// Reads `variant`, `without`, `set` and `end_time`, and allows `other_keys` beside them.
Changes read_changes(const TomlValue& table, const Model& model,
                     std::vector<std::string> other_keys);

/// Diseases, named equilibria, scenarios and claims: what is said about the equations.
void read_commentary(const TomlValue& root, Model& model);

/// The names that a formula of this model may use.
std::set<std::string> formula_names(const Model& model);

}  // namespace ecophase
