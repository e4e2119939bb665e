#pragma once

#include <string>
#include <vector>

#include "core/model/model.h"

/// `Model::initial`: values that follow other values. In its formulas a variable means its start.
namespace ecophase {

/// The names that have a formula, each after those that it uses. Throws InputError if one rests on
/// itself.
std::vector<std::string> in_order_of_use(const Substitutions& initial);

/// A value that stood at its formula's `before` goes on doing so, unless it has just been `set`.
void follow_formulas(const Model& model, const Values& before, const Values& set, Values& now);

}  // namespace ecophase
