#pragma once

#include <string>
#include <vector>

#include "core/model/session.h"

namespace ecophase {

/// The parameters that the system or the matched formulas use, and then its variables.
std::vector<std::string> fittable_names(const System& system, const Observations& data);

/// Those of `Observations::free` that are among them, in its order.
std::vector<std::string> free_names(const System& system, const Observations& data);

/// A free value, and the coordinate in which it is sought. A rate or a population goes by its
/// logarithm, and so keeps its sign. Anything else goes by u in `unit` · sinh u, which passes
/// through zero and still spans decades.
struct Unknown {
    std::string name;
    bool positive = true;
    /// It could be let below zero, as a population cannot.
    bool may_turn = true;
    /// Its order of size.
    double unit = 1;
    /// The slider's, which only suggests starts.
    Range range;

    [[nodiscard]] double value(double u) const;
    [[nodiscard]] double coordinate(double value) const;
    /// d value / du.
    [[nodiscard]] double stretch(double u) const;
};

std::vector<Unknown> unknowns_of(const System& system, const Session& session,
                                 const std::vector<std::string>& names);

}  // namespace ecophase
