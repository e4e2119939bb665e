// Highway compiles this file once for each instruction set, and picks one when the program runs.

#include <algorithm>
#include <cmath>

#include "core/integrate/integrate.h"
#include "core/integrate/lane_block.h"
#include "core/integrate/lanes.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/integrate/lane_kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace ecophase::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Row = LaneBlock::Row;
constexpr hn::CappedTag<double, 8> tag;
using Vector = hn::Vec<decltype(tag)>;

constexpr double stiff_steps = 40;
constexpr double steps_worth_handing_over = 4000;
/// A step below this share of the run has stalled: the time has too few digits for it.
constexpr double shortest_share = 1e-13;
/// A variable that may pass through zero is judged at no less than this share of its peak.
constexpr double signed_floor = 1e-4;
/// An error below this already earns the greatest growth of the step.
constexpr double least_error = 1e-8;
/// The error of a step that must be refused, and the size above which one is not a number.
constexpr double refused = 1e200;
constexpr double overflowed = 1e300;

/// Dormand and Prince's coefficients. The last row gives the error.
constexpr std::array<std::array<double, 7>, 7> tableau{{
    {1.0 / 5},
    {3.0 / 40, 9.0 / 40},
    {44.0 / 45, -56.0 / 15, 32.0 / 9},
    {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
    {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
    {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84},
    {71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40},
}};

HWY_INLINE Vector all(double value) { return hn::Set(tag, value); }
HWY_INLINE Vector get(const Row& row, std::size_t lane) {
    return hn::Load(tag, row.lanes.data() + lane);
}
HWY_INLINE void put(Row& row, std::size_t lane, Vector value) {
    hn::Store(value, tag, row.lanes.data() + lane);
}

// A macro, since a lambda would not inherit the instruction set on every compiler.
#define FOR_LANES(lane)                                                           \
    _Pragma("GCC unroll 8") for (std::size_t lane = 0; (lane) < LaneBlock::width; \
                                 (lane) += hn::Lanes(tag))

/// An operation that has no vector form, on `count` lanes from `first`.
HWY_NOINLINE void run_singly(const LaneBlock::Move& move, Row& held, std::size_t first,
                             std::size_t count) {
    for (std::size_t l = first; l < first + count; ++l) {
        const double other = move.other->lanes[l];
        held[l] = calculate(move.op, move.reversed ? other : held[l],
                            move.reversed ? held[l] : other, move.third->lanes[l]);
    }
}

// The accumulator is eight vectors, which must be eight variables to stay in registers.
#define EACH(action)                                                                    \
    action(v0, 0) action(v1, 1) action(v2, 2) action(v3, 3) action(v4, 4) action(v5, 5) \
        action(v6, 6) action(v7, 7)
#define OTHER(k) get(*move.other, first + (k)*size)
#define DECLARE(v, k) Vector v = all(0);
#define LOAD(v, k) v = get(*source, first + (k)*size);
#define STORE(v, k) put(*target, first + (k)*size, v);
#define MULTIPLY(v, k) v = hn::Mul(v, OTHER(k));
#define ADD(v, k) v = hn::Add(v, OTHER(k));
#define SUBTRACT(v, k) v = hn::Sub(v, OTHER(k));
#define SUBTRACT_FROM(v, k) v = hn::Sub(OTHER(k), v);
#define DIVIDE(v, k) v = hn::Div(v, OTHER(k));
#define DIVIDE_INTO(v, k) v = hn::Div(OTHER(k), v);
#define NEGATE(v, k) v = hn::Neg(v);
#define ROOT(v, k) v = hn::Sqrt(v);

void run_program(const std::vector<LaneBlock::Move>& moves, Row& scratch) {
    const std::size_t size = hn::Lanes(tag);
    for (std::size_t first = 0; first < LaneBlock::width; first += 8 * size) {
        EACH(DECLARE)
        for (const LaneBlock::Move& move : moves) {
            const Row* source = move.load;
            Row* target = &scratch;
            if (source != nullptr) {
                EACH(LOAD)
            }
            if (move.op == Op::Multiply) {
                EACH(MULTIPLY)
            } else if (move.op == Op::Add) {
                EACH(ADD)
            } else if (move.op == Op::Subtract && move.reversed) {
                EACH(SUBTRACT_FROM)
            } else if (move.op == Op::Subtract) {
                EACH(SUBTRACT)
            } else if (move.op == Op::Divide && move.reversed) {
                EACH(DIVIDE_INTO)
            } else if (move.op == Op::Divide) {
                EACH(DIVIDE)
            } else if (move.op == Op::Negate) {
                EACH(NEGATE)
            } else if (move.op == Op::Sqrt) {
                EACH(ROOT)
            } else {
                EACH(STORE)
                run_singly(move, scratch, first, 8 * size);
                source = &scratch;
                EACH(LOAD)
            }
            target = move.store;
            if (target != nullptr) {
                EACH(STORE)
            }
        }
    }
}

/// The stages so far, weighted by a row of the tableau.
template <std::size_t row>
HWY_INLINE Vector blend(const LaneBlock::Variable& variable, std::size_t lane) {
    Vector sum = hn::Mul(all(tableau[row][0]), get(variable.k[0], lane));
#pragma GCC unroll 8
    for (std::size_t j = 1; j <= row; ++j) {
        if (tableau[row][j] != 0)
            sum = hn::MulAdd(all(tableau[row][j]), get(variable.k[j], lane), sum);
    }
    return sum;
}

template <std::size_t row>
void take_stage(LaneBlock& block, const Row& step) {
    Row* registers = block.registers.data();
    const std::size_t count = block.variables.size();
    for (std::size_t i = 0; i < count; ++i) {
        LaneBlock::Variable& variable = block.variables[i];
        FOR_LANES(l) {
            const Vector point =
                hn::MulAdd(get(step, l), blend<row>(variable, l), get(variable.x, l));
            put(registers[i], l, point);
            if constexpr (row == 4) put(variable.sixth, l, point);
        }
    }
    run_program(block.moves, block.scratch);
    for (std::size_t i = 0; i < count; ++i) {
        const Row& rate = registers[block.program->outputs[i]];
        Row& stage = block.variables[i].k[row + 1];
        FOR_LANES(l) put(stage, l, get(rate, l));
    }
}

struct Judgement {
    /// At most 1 for a good step. Never NaN.
    Vector error;
    /// The step times the fastest rate exceeds what is stable (Hairer's test).
    Vector stiff;
};

HWY_INLINE Judgement judge(const LaneBlock& block, std::size_t lane, Vector step) {
    Vector error = all(0);
    Vector poison = all(0);
    Vector rate_gap = all(0);
    Vector state_gap = all(0);
    const Vector floor_share = all(block.non_negative ? 0 : signed_floor);
    for (std::size_t i = 0; i < block.variables.size(); ++i) {
        const LaneBlock::Variable& variable = block.variables[i];
        const Vector next = get(block.registers[i], lane);
        const Vector size = hn::MulAdd(floor_share, get(variable.peak, lane),
                                       hn::Max(hn::Abs(get(variable.x, lane)), hn::Abs(next)));
        const Vector inverse = hn::Div(all(1), hn::Max(size, all(smallest_value)));
        const Vector relative = hn::Mul(hn::Abs(blend<6>(variable, lane)), inverse);
        error = hn::Max(error, relative);
        // Max passes over a NaN, and a sum does not.
        poison = hn::Add(poison, relative);
        if (block.non_negative) error = hn::IfThenElse(hn::Lt(next, all(0)), all(refused), error);
        rate_gap = hn::MulAdd(hn::Abs(hn::Sub(get(variable.k[6], lane), get(variable.k[5], lane))),
                              inverse, rate_gap);
        state_gap =
            hn::MulAdd(hn::Abs(hn::Sub(next, get(variable.sixth, lane))), inverse, state_gap);
    }
    error = hn::Mul(error, hn::Mul(step, all(1 / block.tolerance)));
    return {
        hn::IfThenElse(hn::Lt(poison, all(overflowed)), error, all(refused)),
        hn::IfThenElseZero(hn::Gt(hn::Mul(step, rate_gap), hn::Mul(all(2.8), state_gap)), all(1))};
}

/// Keeps the good steps, and chooses the next. Returns 1 in each lane that needs attention.
HWY_INLINE Vector conclude(LaneBlock& block, std::size_t lane, Vector step) {
    const Judgement judgement = judge(block, lane, step);
    const auto good = hn::Le(judgement.error, all(1));
    auto alarm = hn::Lt(all(1), all(0));
    for (std::size_t i = 0; i < block.variables.size(); ++i) {
        LaneBlock::Variable& variable = block.variables[i];
        const Vector x = hn::IfThenElse(good, get(block.registers[i], lane), get(variable.x, lane));
        const Vector size = hn::Abs(x);
        put(variable.x, lane, x);
        put(variable.k[0], lane,
            hn::IfThenElse(good, get(variable.k[6], lane), get(variable.k[0], lane)));
        put(variable.low, lane, hn::Min(x, get(variable.low, lane)));
        put(variable.high, lane, hn::Max(x, get(variable.high, lane)));
        put(variable.peak, lane, hn::Max(size, get(variable.peak, lane)));
        alarm =
            hn::Or(alarm, hn::Or(hn::Gt(size, all(largest_value)),
                                 hn::And(hn::Lt(size, all(smallest_value)), hn::Gt(size, all(0)))));
    }
    // The power -3/16 needs only square roots, and is close enough to the ideal -1/5.
    const Vector fourth = hn::Sqrt(hn::Sqrt(hn::Max(judgement.error, all(least_error))));
    const Vector factor = hn::Max(
        all(0.2), hn::Min(all(5), hn::Mul(all(0.9), hn::Div(hn::Sqrt(hn::Sqrt(fourth)), fourth))));
    const Vector left = hn::Sub(all(block.until), get(block.time, lane));
    const auto arrives = hn::And(good, hn::Ge(step, left));
    const auto keeps_step =
        hn::Or(arrives, hn::And(good, hn::Eq(get(block.started, lane), all(0))));
    const Vector next_step =
        hn::IfThenElse(keeps_step, get(block.step, lane), hn::Mul(step, factor));
    const Vector stiffness = hn::Max(
        all(0),
        hn::Add(get(block.stiffness, lane), hn::MulSub(all(1.25), judgement.stiff, all(0.25))));
    put(block.time, lane,
        hn::IfThenElse(arrives, all(block.until),
                       hn::Add(get(block.time, lane), hn::IfThenElseZero(good, step))));
    put(block.step, lane, next_step);
    put(block.steps, lane, hn::Add(get(block.steps, lane), all(1)));
    put(block.started, lane, all(1));
    put(block.stiffness, lane, stiffness);
    const auto stiff = hn::And(hn::Gt(stiffness, all(stiff_steps)),
                               hn::Gt(left, hn::Mul(next_step, all(steps_worth_handing_over))));
    const auto stalls = hn::Lt(next_step, all(shortest_share * block.until));
    return hn::IfThenElseZero(hn::Or(hn::Or(alarm, arrives), hn::Or(stiff, stalls)),
                              get(block.busy, lane));
}

}  // namespace

std::uint64_t advance(LaneBlock& block, int most) {
    Row step;
    Row attention;
    for (int attempt = 0; attempt < most; ++attempt) {
        FOR_LANES(l) {
            const Vector left = hn::Sub(all(block.until), get(block.time, l));
            put(step, l,
                hn::Mul(hn::Min(get(block.step, l), left),
                        hn::Mul(get(block.started, l), get(block.busy, l))));
        }
        take_stage<0>(block, step);
        take_stage<1>(block, step);
        take_stage<2>(block, step);
        take_stage<3>(block, step);
        take_stage<4>(block, step);
        take_stage<5>(block, step);
        Vector any = all(0);
        FOR_LANES(l) {
            put(attention, l, conclude(block, l, get(step, l)));
            any = hn::Add(any, get(attention, l));
        }
        if (!hn::AllTrue(tag, hn::Eq(any, all(0)))) break;
    }
    std::uint64_t lanes = 0;
    for (std::size_t l = 0; l < LaneBlock::width; ++l)
        lanes |= std::uint64_t{attention[l] != 0 ? 1U : 0U} << l;
    return lanes;
}

bool troubled(LaneBlock& block, std::size_t lane) {
    const double step = block.step[lane];
    const auto huge = [&](LaneBlock::Variable& variable) {
        return std::abs(variable.x[lane]) > largest_value;
    };
    return step < shortest_share * block.until ||
           std::any_of(block.variables.begin(), block.variables.end(), huge) ||
           (block.stiffness[lane] > stiff_steps &&
            block.until - block.time[lane] > step * steps_worth_handing_over);
}

const char* instruction_set() { return hwy::TargetName(HWY_TARGET); }

}  // namespace ecophase::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ecophase {

HWY_EXPORT(advance);
HWY_EXPORT(troubled);
HWY_EXPORT(instruction_set);

std::uint64_t advance_lanes(LaneBlock& block, int most) {
    return HWY_DYNAMIC_DISPATCH(advance)(block, most);
}

bool in_trouble(LaneBlock& block, std::size_t lane) {
    return HWY_DYNAMIC_DISPATCH(troubled)(block, lane);
}

const char* lane_instruction_set() { return HWY_DYNAMIC_DISPATCH(instruction_set)(); }

}  // namespace ecophase
#endif
