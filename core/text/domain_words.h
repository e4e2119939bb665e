#pragma once

#include <string>

#include "core/model/system.h"

namespace ecophase {

/// That a guessed domain narrows the results, or that it was dropped. Empty for a stated one.
std::string domain_note(const System& system);

}  // namespace ecophase
