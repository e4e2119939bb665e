#pragma once

#include <optional>
#include <vector>

#include "core/model/field.h"

namespace ecophase {

/// Finds the moments at which equations jump in time, so that no step passes over a short pulse.
class TimeSwitches {
public:
    explicit TimeSwitches(const Field& field);

    /// The last moment in [from, to) at which the equations still have their form at `from`, if
    /// they have another at `to`.
    std::optional<double> last_before_jump(double from, double to);

private:
    void read(double t, std::vector<double>& out);

    Machine machine_;
    std::vector<double> before_;
    std::vector<double> after_;
};

}  // namespace ecophase
