#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/integrate/cancellation.h"
#include "core/model/session.h"

namespace ecophase {

/// Something that a fit is made for, as a function of all parameters and starts.
struct Derived {
    std::string name;
    /// Threads can share it. It throws Cancelled.
    std::function<std::optional<double>(const Values&)> at;
    /// It is positive, and its errors are factors.
    bool logarithmic = false;
    /// A value below this is given as this.
    double least = -infinity;
};

/// The R₀ of each disease, and the "threshold" of the harvest or control if its slider has one at
/// the session's values. Throws Cancelled.
std::vector<Derived> derived_quantities(const Session& session,
                                        const std::shared_ptr<const System>& system,
                                        const Cancellation& cancelled);

}  // namespace ecophase
