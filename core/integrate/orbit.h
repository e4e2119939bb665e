#pragma once

#include <functional>
#include <span>
#include <vector>

#include "core/integrate/integrate.h"

namespace ecophase {

/// An orbit for drawing. It holds every step of the solver, so no oscillation can alias.
struct Orbit {
    std::vector<double> times;
    /// One series for each variable.
    std::vector<std::vector<double>> series;
    OrbitEnd end;

    [[nodiscard]] std::size_t size() const { return times.size(); }
    [[nodiscard]] State point(std::size_t index) const;
    /// The state at a time, by straight lines between the points.
    [[nodiscard]] State at(double t) const;
};

Orbit trace_orbit(Field& field, const State& start, Range span, const OrbitOptions& options = {});

using SampleSink = std::function<void(double t, const State& x)>;

/// Gives the state at `span.low`, then every `interval`, and at `span.high`, in constant memory.
OrbitEnd sample_orbit(Field& field, const State& start, Range span, double interval,
                      const SampleSink& sink, const OrbitOptions& options = {});

}  // namespace ecophase
