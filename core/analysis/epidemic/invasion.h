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
    /// diverges, if infection arises there by itself, or if the steps run out. Throws Cancelled.
    std::optional<double> rate(Field& field);

    struct Growth {
        std::optional<double> rate;
        /// There is no rate because the steps ran out, and not because there is no attractor.
        bool out_of_steps = false;
        /// The attractor is one of a continuum, along which an outbreak may burn itself out.
        bool on_continuum = false;
    };

    /// The same, with what is known beside the rate.
    Growth growth(Field& whole);

private:
    [[nodiscard]] Fate healthy_attractor(Field& field, const State& start) const;
    [[nodiscard]] std::optional<double> rate_at_only_stable_point(Field& field,
                                                                  const State& start) const;
    [[nodiscard]] Growth growth_on(Field& field, const Fate& attractor) const;

    Indices infected_;
    FateOptions options_;
    /// The parameters and initial values that the disease-free orbit depends on.
    std::set<std::string> relevant_;
    std::map<std::vector<double>, Fate> attractors_;
};

}  // namespace ecophase
