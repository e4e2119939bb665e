#pragma once

#include <string>

#include "core/model/applicability.h"

namespace ecophase {

/// Why an analysis does not apply, as a sentence. Empty if it does.
std::string why_not_applicable(const System& system, Analysis analysis);

}  // namespace ecophase
