#pragma once

#include <algorithm>
#include <cmath>
#include <iterator>

#include "core/text/point_words.h"
#include "tests/support/models.h"

namespace ecophase::testing {

inline Diagram diagram_of(const Field& field, const std::string& parameter, Range range) {
    Diagram diagram = trace_branches(field, parameter, range);
    trace_cycles(diagram, field);
    return diagram;
}

inline Diagram along_p(const std::vector<Equation>& equations, Range range,
                       Domain domain = Domain::Real) {
    return diagram_of(field_of(equations, domain, "[parameters]\np = 0\n"), "p", range);
}

/// The one special point of this kind at this value.
inline SpecialPoint point_near(const Diagram& diagram, Bifurcation kind, double value) {
    std::vector<SpecialPoint> found;
    std::ranges::copy_if(diagram.points, std::back_inserter(found), [&](const SpecialPoint& p) {
        return p.kind == kind && std::abs(p.value - value) < 1e-7;
    });
    EXPECT_EQ(found.size(), 1) << name_of(kind) << " at " << value;
    return found.empty() ? SpecialPoint() : found[0];
}

inline std::vector<CycleBranch::Cycle> cycles_at(const Diagram& diagram, double value) {
    std::vector<CycleBranch::Cycle> found;
    for (const CycleBranch& branch : diagram.cycles) {
        std::ranges::copy_if(branch.cycles, std::back_inserter(found),
                             [&](const auto& cycle) { return cycle.value == value; });
    }
    return found;
}

}  // namespace ecophase::testing
