#include "core/expression/enclosure.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numbers>

namespace ecophase {
namespace {

constexpr Interval exactly(double value) { return {value, value}; }

Course steady_course(double value) { return {value, value, hull({value})}; }

Interval squared_range(Interval a) { return range_of(Op::Power, a, exactly(2)); }

/// Holds f'(a), for a function of one argument whose values are `f`.
Interval derivative_range(Op op, Interval a, Interval f) {
    const Interval one = exactly(1);
    switch (op) {
    case Op::Negate: return -one;
    case Op::Exp: return f;
    case Op::Expm1: return f + one;
    case Op::Log: return one / a;
    case Op::Log1p: return one / (one + a);
    case Op::Log10: return exactly(std::numbers::log10e) / a;
    case Op::Sqrt: return exactly(0.5) / f;
    case Op::Abs: return range_of(Op::Sign, a);
    case Op::Sin: return range_of(Op::Cos, a);
    case Op::Cos: return -range_of(Op::Sin, a);
    case Op::Tan: return one + squared_range(f);
    case Op::Asin: return one / range_of(Op::Sqrt, one - squared_range(a));
    case Op::Acos: return -derivative_range(Op::Asin, a, f);
    case Op::Atan: return one / (one + squared_range(a));
    case Op::Sinh: return range_of(Op::Cosh, a);
    case Op::Cosh: return range_of(Op::Sinh, a);
    case Op::Tanh: return one - squared_range(f);
    case Op::Erf:
        return exactly(2 * std::numbers::inv_sqrtpi) * range_of(Op::Exp, -squared_range(a));
    default: return {};
    }
}

Interval slope_range(Op op, const Course& a, const Course& b, Interval f) {
    if (is_stepwise(op)) return f.is_point() ? exactly(0) : Interval();
    // It may pass through a pole.
    if (!std::isfinite(f.high - f.low)) return {};
    switch (op) {
    case Op::Add: return a.slope + b.slope;
    case Op::Subtract: return a.slope - b.slope;
    case Op::Multiply: return a.slope * b.range + a.range * b.slope;
    case Op::Divide: return (a.slope - f * b.slope) / b.range;
    case Op::Power:
        return b.range * range_of(op, a.range, b.range - exactly(1)) * a.slope +
               f * range_of(Op::Log, a.range) * b.slope;
    case Op::Min:
    case Op::Max: return hull({a.slope.low, a.slope.high, b.slope.low, b.slope.high});
    case Op::Mod: {
        const Interval turns = range_of(Op::Floor, a.range / b.range);
        return turns.is_point() ? a.slope - turns * b.slope : Interval();
    }
    case Op::Atan2:
        if (a.range.contains(0) && b.range.low <= 0) return {};
        return (b.range * a.slope - a.range * b.slope) /
               (squared_range(a.range) + squared_range(b.range));
    case Op::Refine: return a.slope;
    case Op::If: return {};
    default: return derivative_range(op, a.range, f) * a.slope;
    }
}

void tighten(Course& course, double duration) {
    const Interval ends = hull({course.first, course.last});
    Interval& range = course.range;
    if (course.slope.low >= 0 || course.slope.high <= 0) {
        range = ends;
        return;
    }
    const Interval reach = course.slope * Interval{0, duration};
    for (const Interval bound : {hull({course.first}) + reach, hull({course.last}) - reach})
        range = {std::max(range.low, bound.low), std::min(range.high, bound.high)};
    range = {std::min(range.low, ends.low), std::max(range.high, ends.high)};
}

Course course_of(Op op, const Course& a, const Course& b, const Course& c, double duration) {
    Course result{calculate(op, a.first, b.first, c.first), calculate(op, a.last, b.last, c.last)};
    if (a.constant() && b.constant() && c.constant()) return steady_course(result.first);
    if (op == Op::If && (a.constant() || !a.range.contains(0))) return a.first != 0 ? b : c;
    const bool same = &a == &b;
    const bool chooses = op == Op::Min || op == Op::Max;
    if (op == Op::Subtract && same) return steady_course(result.first);
    if (chooses || precedence(op) == Precedence::Comparison) {
        const Interval gap = course_of(Op::Subtract, a, b, b, duration).range;
        if (chooses && (gap.low >= 0 || gap.high <= 0))
            return (gap.high <= 0) == (op == Op::Min) ? a : b;
        result.range = chooses ? range_of(op, a.range, b.range) : range_of(op, gap);
    } else if (op == Op::Multiply && same) {
        result.range = squared_range(a.range);
    } else {
        // An operation of one argument has it in all three places.
        result.range = range_of(op, a.range, b.range, c.range);
    }
    result.slope = slope_range(op, a, b, result.range);
    tighten(result, duration);
    return result;
}

}  // namespace

bool Course::ends_alike() const { return first == last || (std::isnan(first) && std::isnan(last)); }

bool Course::constant() const {
    return range.is_point() || (std::isnan(first) && std::isnan(last));
}

Enclosure::Enclosure(const Machine& machine) : program_(&machine.program()) {
    for (const double value : machine.registers()) registers_.push_back(steady_course(value));
}

void Enclosure::set_input(std::size_t input, double first, double last, double slope) {
    assert(input < program_->varying_count);
    registers_[input] = {first, last, hull({first, last}), exactly(slope)};
}

void Enclosure::run(double duration) {
    assert(duration >= 0);
    for (const Instruction& i : program_->body) {
        registers_[i.result] =
            course_of(i.op, registers_[i.a], registers_[i.b], registers_[i.c], duration);
    }
}

}  // namespace ecophase
