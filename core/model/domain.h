#pragma once

#include <map>
#include <memory>
#include <string>

#include "core/model/session.h"

/// A model that comes as bare equations is taken for one of populations if its orbits can be proved
/// to stay non-negative. The guess holds only for the settings at which that proof does.
namespace ecophase {

/// Of parameters and initial values, by name.
using Ranges = std::map<std::string, Range>;

/// True if the start is non-negative, and interval arithmetic proves that x_i' >= 0 wherever
/// x_i = 0 and x >= 0. By Nagumo's condition no orbit then leaves the orthant, provided that
/// solutions are unique. A name among `ranges` takes every value of its range, and its own. False
/// proves nothing.
bool keeps_non_negative(const System& system, const Values& values, const Ranges& ranges = {});
/// At the model's defaults.
bool keeps_non_negative(const Model& model);

/// The model's domain, or the real one if a guess fails for the session's values, stages, pins,
/// extra starts or own ranges. The sliders' default ranges play no part. `system` is the session's,
/// in either domain.
Domain domain_in_force(const System& system, const Session& session);

/// The session's system, in the domain that is in force. Where a guess is dropped, its model is a
/// copy that is real and still has `domain_guessed`.
std::shared_ptr<const System> system_in_force(const Session& session);

/// The model with a stated domain, and slider ranges to suit. Throws InputError if a variable
/// starts outside it.
Model with_domain(Model model, Domain domain);

}  // namespace ecophase
