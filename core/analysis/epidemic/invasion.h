#pragma once

#include <map>
#include <optional>

#include "core/analysis/fate/fate.h"

namespace ecophase {

/// Finds how fast a trace of infection grows where there is none. It remembers each disease-free
/// attractor, since many parameters, the harvest of the infected among them, do not move it.
class Invasion {
public:
    Invasion(const System& system, Indices infected, FateOptions options);

    /// On the attractor that the field's start has without infection. Nothing if that orbit
    /// diverges, or if infection arises there by itself. Throws Cancelled.
    std::optional<double> rate(Field& field);

private:
    [[nodiscard]] State healthy_start(const Field& field) const;
    [[nodiscard]] Fate healthy_attractor(Field& field) const;
    [[nodiscard]] std::optional<double> rate_at_only_stable_point(Field& field) const;

    Indices infected_;
    FateOptions options_;
    /// The parameters and initial values that the disease-free orbit depends on.
    std::set<std::string> relevant_;
    std::map<std::vector<double>, Fate> attractors_;
};

}  // namespace ecophase
