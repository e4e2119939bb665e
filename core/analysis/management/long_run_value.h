#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/analysis/epidemic/next_generation.h"
#include "core/analysis/fate/fate.h"
#include "core/model/session.h"

namespace ecophase {

/// A number that a manager may care about, once transients are over.
struct LongRunTarget {
    enum class Kind : std::uint8_t { ReproductionNumber, Prevalence, Yield, Variable, Formula };

    /// "r0", "r0_NAME" from the second disease on, or the name of a reading or a variable.
    std::string name;
    Kind kind = Kind::Variable;
    /// Of the disease among `epidemics_of`, or of the variable.
    std::size_t index = 0;
    /// For a yield or a formula.
    Expression formula;
};

/// R₀, prevalences, the yield, the variables, and then the helpers and columns.
std::vector<LongRunTarget> long_run_targets(const System& system);

/// The one of that name, or else the first.
LongRunTarget chosen_target(const System& system, const std::string& name);

/// A target as a function of the parameters and starts. It is the value that the verdict gives: at
/// the equilibrium that the start comes to, or the mean over its cycle or chaos. Threads can share
/// it.
class LongRunValue {
public:
    struct Found {
        /// R₀ may be infinite.
        std::optional<double> value;
        /// It is not sought for R₀, which has `why_not`.
        Fate fate;
        std::optional<NoR0> why_not;
    };

    LongRunValue(std::shared_ptr<const System> system, LongRunTarget target,
                 const Cancellation& cancelled);

    /// Throws Cancelled.
    [[nodiscard]] Found at(const Values& values) const;

private:
    std::shared_ptr<const System> system_;
    LongRunTarget target_;
    std::shared_ptr<const Program> program_;
    FateOptions options_;
};

/// The session's values with some changed, and those that follow them by `Model::initial`.
Values with_changes(const Session& session, const Values& changes);

}  // namespace ecophase
