#pragma once

#include "core/model/model.h"

/// What a model that comes as bare equations lacks.
namespace ecophase {

/// Non-negative if `keeps_non_negative` at the default values, unless an equation is like the
/// normal form x' = r - x², whose negative root is as good as the other.
Domain infer_domain(const Model& model);

/// An end time that shows the main transient, or several oscillations.
double suggest_end_time(const Model& model);

/// Gives these variables slider ranges that hold the orbit.
void fit_ranges_to_orbit(Model& model, const std::set<std::string>& variables);

/// The classes of a disease's hosts: see hosts.h. Empty if that is in doubt.
std::vector<std::string> infer_hosts(const Model& model, const Disease& disease);

}  // namespace ecophase
