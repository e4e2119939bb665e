#include "core/integrate/lanes.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cmath>

#include "core/integrate/integrate.h"
#include "core/integrate/lane_block.h"

namespace ecophase {
namespace {

std::vector<LaneBlock::Move> moves_of(const Program& program, std::vector<LaneBlock::Row>& rows) {
    std::vector<LaneBlock::Move> moves;
    std::vector<bool> read(rows.size());
    for (const Register output : program.outputs) read[output] = true;
    const auto from_memory = [&](Register r) {
        read[r] = true;
        return &rows[r];
    };
    for (std::size_t k = 0; k < program.body.size(); ++k) {
        const Instruction& i = program.body[k];
        const auto held = [&](Register r) { return k > 0 && program.body[k - 1].result == r; };
        const bool reversed = !held(i.a) && held(i.b);
        moves.push_back({i.op, reversed, held(i.a) || reversed ? nullptr : from_memory(i.a),
                         from_memory(reversed ? i.a : i.b),
                         i.op == Op::If || i.op == Op::Refine ? from_memory(i.c) : &rows[i.c]});
    }
    for (std::size_t k = 0; k < moves.size(); ++k) {
        if (read[program.body[k].result]) moves[k].store = &rows[program.body[k].result];
    }
    return moves;
}

class LaneBatch {
public:
    LaneBatch(const System& system, std::span<LaneOrbit* const> orbits, double until,
              double tolerance)
        : waiting_(orbits),
          block_{&system.rate_program(), {}, system.non_negative(), tolerance, until} {
        for (const double number : block_.program->registers)
            block_.registers.emplace_back().lanes.fill(number);
        block_.variables.resize(system.size());
        block_.moves = moves_of(*block_.program, block_.registers);
    }

    void run(const Cancellation& cancelled) {
        constexpr double most_steps = 20'000'000;
        for (std::size_t lane = 0; lane < LaneBlock::width; ++lane) refill(lane);
        for (std::size_t round = 0; afloat_ > 0; ++round) {
            if (round % 16 == 0) throw_if_cancelled(cancelled);
            const std::uint64_t lanes = advance_lanes(block_, 64);
            for (std::uint64_t rest = lanes; rest != 0; rest &= rest - 1)
                attend(static_cast<std::size_t>(std::countr_zero(rest)));
            for (std::size_t lane = 0; lanes == 0 && lane < LaneBlock::width; ++lane) {
                if (block_.busy[lane] != 0 && block_.steps[lane] > most_steps) unload(lane, true);
            }
        }
    }

private:
    void refill(std::size_t lane) {
        while (!waiting_.empty() && (waiting_[0]->stranded || waiting_[0]->time >= block_.until))
            waiting_ = waiting_.subspan(1);
        block_.busy[lane] = waiting_.empty() ? 0 : 1;
        if (waiting_.empty()) return;
        LaneOrbit& orbit = *(aboard_.at(lane) = waiting_[0]);
        waiting_ = waiting_.subspan(1);
        ++afloat_;
        auto& registers = block_.registers;
        for (std::size_t k = 0; k < orbit.parameters.size(); ++k)
            registers[block_.program->varying_count + k][lane] = orbit.parameters[k];
        for (const Instruction& i : block_.program->setup) {
            registers[i.result][lane] =
                calculate(i.op, registers[i.a][lane], registers[i.b][lane], registers[i.c][lane]);
        }
        assert(orbit.state.size() == block_.variables.size());
        orbit.peak.resize(orbit.state.size());
        for (std::size_t i = 0; i < orbit.state.size(); ++i) {
            LaneBlock::Variable& variable = block_.variables[i];
            variable.x[lane] = variable.low[lane] = variable.high[lane] = orbit.state[i];
            variable.peak[lane] = orbit.peak[i];
            variable.k[0][lane] = 0;
        }
        block_.time[lane] = orbit.time;
        // A guess at the first step, which a few attempts correct.
        constexpr double first_share = 1e-4;
        block_.step[lane] = orbit.step > 0 ? orbit.step : first_share * (block_.until - orbit.time);
        block_.started[lane] = block_.steps[lane] = block_.stiffness[lane] = 0;
    }

    void attend(std::size_t lane) {
        LaneOrbit& orbit = *aboard_.at(lane);
        for (std::size_t i = 0; i < block_.variables.size(); ++i) {
            LaneBlock::Variable& variable = block_.variables[i];
            if (variable.x[lane] == 0 || std::abs(variable.x[lane]) >= smallest_value) continue;
            variable.x[lane] = 0;
            block_.started[lane] = 0;
            if (!has(orbit.underflowed, i)) orbit.underflowed.push_back(i);
        }
        if (block_.time[lane] >= block_.until) {
            unload(lane, false);
        } else if (in_trouble(block_, lane)) {
            unload(lane, true);
        }
    }

    void unload(std::size_t lane, bool stranded) {
        LaneOrbit& orbit = *aboard_.at(lane);
        orbit.low.resize(orbit.state.size());
        orbit.high.resize(orbit.state.size());
        for (std::size_t i = 0; i < orbit.state.size(); ++i) {
            LaneBlock::Variable& variable = block_.variables[i];
            orbit.state[i] = variable.x[lane];
            orbit.low[i] = variable.low[lane];
            orbit.high[i] = variable.high[lane];
            orbit.peak[i] = variable.peak[lane];
        }
        orbit.time = block_.time[lane];
        orbit.step = block_.step[lane];
        orbit.steps += static_cast<std::size_t>(block_.steps[lane]);
        orbit.stranded = stranded;
        --afloat_;
        refill(lane);
    }

    std::span<LaneOrbit* const> waiting_;
    LaneBlock block_;
    std::array<LaneOrbit*, LaneBlock::width> aboard_{};
    std::size_t afloat_ = 0;
};

}  // namespace

void run_in_lanes(const System& system, std::span<LaneOrbit* const> orbits, double until,
                  double tolerance, const Cancellation& cancelled) {
    assert(tolerance > 0 && (orbits.empty() || !system.depends_on_time()));
    LaneBatch(system, orbits, until, tolerance).run(cancelled);
}

}  // namespace ecophase
