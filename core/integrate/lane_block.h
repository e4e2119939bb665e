#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "core/expression/program.h"

namespace ecophase {

/// The numbers of all lanes, laid out for the kernel in lane_kernel.cpp.
struct LaneBlock {
    /// Several vectors wide, so that an instruction is decoded once for many lanes.
    static constexpr std::size_t width = 32;

    struct alignas(64) Row {
        std::array<double, width> lanes{};

        double& operator[](std::size_t lane) { return lanes[lane]; }
    };

    /// The rows of one variable.
    struct Variable {
        Row x;
        /// The seven stages of the method. The first is the rate at `x`.
        std::array<Row, 7> k;
        /// The state at which the sixth stage was taken.
        Row sixth;
        Row low;
        Row high;
        Row peak;
    };

    const Program* program = nullptr;
    bool non_negative = true;
    double tolerance = 0;
    double until = 0;
    std::vector<Row> registers;
    std::vector<Variable> variables;
    Row time;
    Row step;
    /// 0 in a lane that was just filled, whose first attempt only finds its rates; otherwise 1.
    Row started;
    Row steps;
    /// How many steps of late were as long as stability allows.
    Row stiffness;
    /// Where a lane holds a voyage.
    Row busy;
};

/// Makes attempts in every lane until a busy one needs attention, or `most` were made. Returns a
/// bit for each such lane: it has arrived, is in trouble, or has a variable to set to zero.
std::uint32_t advance_lanes(LaneBlock& block, int most);

/// True for a lane that cannot go on.
bool in_trouble(LaneBlock& block, std::size_t lane);

}  // namespace ecophase
