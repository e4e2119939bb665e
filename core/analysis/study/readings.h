#pragma once

#include <string>
#include <vector>

#include "core/analysis/epidemic/epidemic.h"
#include "core/integrate/orbit.h"

namespace ecophase {

/// A number that follows from the state, and can be plotted over time beside the variables.
struct Reading {
    enum class Kind : std::uint8_t { Prevalence, Yield, Formula };

    /// "prevalence", "prevalence_NAME" from the second disease on, "yield", or a helper's or a
    /// column's name. Where these clash, the model's own wins.
    std::string name;
    Kind kind = Kind::Formula;
    /// In the system's variables, parameters and time.
    Expression formula;
    /// For a prevalence.
    const Disease* disease = nullptr;
};

/// All that some system of this model could have.
std::vector<std::string> reading_names(const Model& model);

/// Those that this system has. A helper that no variable and no time enters is a constant, and is
/// left out.
std::vector<Reading> readings_of(const System& system, const std::vector<Epidemic>& diseases);

/// A typed formula, in which a prevalence or the yield may stand by its name. Throws InputError.
Expression formula_with_readings(const std::string& text, const System& system);

/// A reading at each point of an orbit that went along these legs. It is NaN where it has no value,
/// as a prevalence has none without hosts. The reading and the orbit's series are those of
/// `system`.
std::vector<double> trace_reading(const Reading& reading, const System& system,
                                  const std::vector<Leg>& legs, const Orbit& orbit);

}  // namespace ecophase
