#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/analysis/equilibria/equilibria.h"

namespace ecophase {

/// A curve of equilibria along a parameter, within one face.
struct Branch {
    struct Point {
        double value = 0;
        State state;
        /// A special point is there twice, with the verdict on either side of it.
        Verdict verdict = Verdict::Neutral;
    };

    /// The variables that may be other than zero on it.
    Indices face;
    /// In order along the curve, which may turn back.
    std::vector<Point> points;
};

enum class Bifurcation : std::uint8_t { Transcritical, Fold, Hopf };

std::string_view name_of(Bifurcation kind);

/// Where an eigenvalue of a branch crosses the imaginary axis. Any crossing of two branches counts
/// as transcritical, a pitchfork too.
struct SpecialPoint {
    Bifurcation kind = Bifurcation::Transcritical;
    double value = 0;
    State state;
    /// The variables of the eigenvalue that crosses.
    Indices variables;
    /// That eigenvalue grows above the value or, at a fold, the branch lies above it.
    bool upwards = false;
    /// The branch is stable on one side, so the outcome itself changes here.
    bool decisive = false;
    /// Of the cycles that are born at a Hopf point.
    double period = 0;
    /// "cycles begin", as the parameter rises.
    std::string words;
};

struct CycleBranch {
    struct Cycle {
        double value = 0;
        double period = 0;
        State low;
        State high;
        /// Floquet's, the largest first. One of them is always 1.
        std::vector<Complex> multipliers;
        Verdict verdict = Verdict::Neutral;
    };
    enum class End : std::uint8_t { Hopf, Range, LongPeriod, Extinction, Lost };

    /// The value at which it is born. Nothing if it was found by following an orbit.
    std::optional<double> hopf;
    std::vector<Cycle> cycles;
    End end = End::Lost;
};

std::string_view name_of(CycleBranch::End end);

struct Diagram {
    std::string parameter;
    Range range;
    std::vector<Branch> branches;
    /// By value.
    std::vector<SpecialPoint> points;
    std::vector<CycleBranch> cycles;
    /// Of the lists from which the branches were started.
    Completeness completeness = Completeness::Proved;
    /// There are also continua of equilibria, which are not branches.
    bool has_continua = false;
};

/// Every branch of equilibria over the range, with its special points. The parameter's own value
/// plays no part. Throws Cancelled.
Diagram trace_branches(const Field& field, const std::string& parameter, Range range,
                       const Cancellation& cancelled = {});

/// Follows the cycles from each Hopf point, and any that attract where nothing else does. Throws
/// Cancelled.
void add_cycles(Diagram& diagram, const Field& field, const Cancellation& cancelled = {});

}  // namespace ecophase
