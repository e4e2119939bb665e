#pragma once

#include <string>

#include "core/analysis/study/run.h"
#include "tests/support/models.h"

namespace ecophase::testing {

/// A model in brief. `values` is "S=0.9 I=0.1 b=2": a name with an equation is a variable, and
/// "S:s=0.9", "I:i=…", "R:r=…" and "h:h=…" give roles. `equations` is "S=…; I=…", with helpers too.
StudiedRun study_of(const std::string& values, const std::string& equations,
                    const std::string& more = "");
StudiedRun study_of(const Field& field);

/// The verdict, the advice and the caveats, with bars between them.
std::string all_said(const StudiedRun& run);

/// Of the first disease. NaN if there is none.
double r0_of(const StudiedRun& run);

}  // namespace ecophase::testing
