#pragma once

#include <optional>
#include <vector>

#include "core/expression/enclosure.h"
#include "core/integrate/stepper.h"
#include "core/model/field.h"

namespace ecophase {

/// Finds a pulse that lies wholly within a step, where the stepper's stages could all miss it. A
/// step that ends on the pulse shows it to the error control, which does the rest.
class HiddenPulses {
public:
    explicit HiddenPulses(const Field& field);

    [[nodiscard]] bool possible() const { return parts_.size() > 0; }
    /// A moment before `to` at which one of the system's `possible_pulses` is far outside the range
    /// that it shows at the two ends. The state is held as it is, but for the clocks.
    std::optional<double> moment_within(const OrbitPoint& from, double to);

private:
    void bound(const OrbitPoint& from, Range span);

    Enclosure parts_;
    Indices clocks_;
    std::vector<Interval> expected_;
};

}  // namespace ecophase
