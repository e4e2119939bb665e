#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "core/analysis/equilibria/comparison.h"
#include "core/analysis/equilibria/stability.h"
#include "core/analysis/fate/fate.h"
#include "core/model/applicability.h"

namespace ecophase {

/// What the equations give where a claim is tested. text/claim_words.h puts it into words.
namespace observed {

/// One comparison of a condition, as it is written and as it came out.
struct Test {
    Expression written;
    Comparison sides;
};

struct NotApplicable {
    Analysis analysis = Analysis::Equilibria;
};
/// Where a run to the end time got to, or why it stopped.
struct Run {
    OrbitEnd end;
};
struct Ending {
    Fate fate;
    /// The name of the equilibrium at which the orbit ends, if it has one.
    std::string destination;
    /// The claimed equilibrium, if it does not even exist.
    std::string missing;
    std::vector<Test> tests;
};
struct Absence {
    std::string equilibrium;
};
struct Point {
    std::string equilibrium;
    Equilibrium point;
    std::vector<Test> tests;
};
struct Spectrum {
    Equilibrium point;
    /// The values of the claimed formulas, in rising order.
    State printed;
};
struct CycleSearch {
    /// Of the first cycle that was found.
    std::optional<double> period;
    std::size_t starts = 0;
    std::size_t unsettled = 0;
    /// At how many points the Dulac divergence kept one sign. Zero if it did not.
    std::size_t dulac_samples = 0;
};
struct Growth {
    std::size_t variable = 0;
    double value = 0;
    double time = 0;
};
struct Existence {
    check::ExistsThroughout claim;
    /// The parts of the claimed range in which the equilibrium exists.
    std::vector<Range> stretches;
};
struct StabilityChange {
    std::string parameter;
    double value = 0;
    /// The title of the kind of equilibrium that changes.
    std::string kind;
    bool hopf = false;
};
struct SteadyStability {
    check::SameStability claim;
    std::size_t samples = 0;
};

}  // namespace observed

using Observation =
    std::variant<observed::NotApplicable, observed::Run, observed::Ending, observed::Absence,
                 observed::Point, observed::Spectrum, observed::CycleSearch, observed::Growth,
                 observed::Existence, observed::StabilityChange, observed::SteadyStability>;

/// A claim is undecided if its analysis does not apply, or an orbit stopped or did not settle.
enum class Agreement : std::uint8_t { Agrees, Differs, Undecided };

constexpr Agreement agrees_if(bool holds) { return holds ? Agreement::Agrees : Agreement::Differs; }

struct Examination {
    Agreement agreement = Agreement::Undecided;
    Observation observation;
    /// The variant and subsystem that the claim is about.
    std::shared_ptr<const System> system;
};

}  // namespace ecophase
