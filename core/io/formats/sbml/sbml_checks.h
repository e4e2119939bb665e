#pragma once

#include <string>

class Model;

namespace ecophase::sbml {

/// Refuses a model that gives a value to nothing, or two values to one thing: a reader would have
/// to drop one in silence. SBML forbids each of these.
/// libSBML's own validator also refuses faults that change no
/// equation, and is slow on long chains of rules. Throws InputError.
void check_definitions(const ::Model& model, const std::string& file_name);

}  // namespace ecophase::sbml
