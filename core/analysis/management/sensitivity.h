#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/analysis/management/long_run_value.h"
#include "core/model/domain.h"

/// What matters most to a long-run value. See docs/decisions.md. All of it throws Cancelled.
namespace ecophase {

struct Influence {
    std::string parameter;
    /// Nothing where it is not known.
    std::optional<double> value;
};

/// (p / y) ∂y/∂p for each parameter p: the percentage by which y changes for each per cent of p.
struct Elasticities {
    enum class Lack : std::uint8_t {
        /// See `at_present`.
        NoValue,
        /// Zero and infinity change by no percentage.
        ZeroOrInfinite,
        /// The mean of an orbit that never repeats is too rough to differentiate.
        Aperiodic
    };

    LongRunTarget target;
    LongRunValue::Found at_present;
    std::optional<Lack> lack;
    /// The largest in size first. One is unknown where the value has a corner or a jump.
    std::vector<Influence> influences;
};

/// The parameters that the system or the target uses, in the model's order.
std::vector<std::string> influencing_parameters(const System& system, const LongRunTarget& target);

/// By central differences.
Elasticities find_elasticities(const Session& session, const std::shared_ptr<const System>& system,
                               const LongRunTarget& target, const Cancellation& cancelled = {});

inline constexpr std::size_t max_rank_samples = 100'000;

struct RankOptions {
    /// What varies, and over what.
    Ranges ranges;
    std::size_t samples = 500;
    std::size_t seed = 1;
    Cancellation cancelled;
};

/// Partial rank correlation coefficients over a Latin hypercube: the correlation between the ranks
/// of a parameter and of the value, after the other parameters' are regressed out of both. They
/// measure only what rises or falls throughout.
struct RankCorrelations {
    LongRunTarget target;
    std::size_t samples = 0;
    /// Those that had a value. The others are left out.
    std::size_t used = 0;
    /// Those of them in which it was zero.
    std::size_t zeros = 0;
    /// A smaller coefficient cannot be told from chance, at 95%.
    double significant = 1;
    /// The largest in size first. Empty if too few had a value, or if that never varied.
    std::vector<Influence> influences;
};

/// The sliders' ranges of the `influencing_parameters`, less those that follow others.
Ranges slider_ranges(const Session& session, const System& system, const LongRunTarget& target);

/// The fewest samples that say anything about so many parameters.
std::size_t fewest_rank_samples(std::size_t parameters);

/// The result does not depend on the number of threads.
RankCorrelations find_rank_correlations(const Session& session,
                                        const std::shared_ptr<const System>& system,
                                        const LongRunTarget& target, const RankOptions& options);

}  // namespace ecophase
