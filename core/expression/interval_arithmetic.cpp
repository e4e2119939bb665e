#include "core/expression/interval_arithmetic.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace ecophase {
namespace {

constexpr Interval true_or_false{0, 1};

Interval reciprocal(Interval a) {
    if (a.low >= 0) return {1 / a.high, 1 / std::abs(a.low)};
    return a.high < 0 ? Interval{1 / a.high, 1 / a.low} : Interval();
}

Interval absolute_range(Interval a) {
    const Interval ends = hull({std::abs(a.low), std::abs(a.high)});
    return {a.contains(0) ? 0 : ends.low, ends.high};
}

Interval range_at_ends(Op op, Interval a, Interval b = {0, 0}) {
    return hull({calculate(op, a.low, b.low), calculate(op, a.high, b.high)});
}

Interval interval_power(Interval base, Interval exponent) {
    if (base.low >= 0) {
        const double low = std::abs(base.low);
        return hull({std::pow(low, exponent.low), std::pow(low, exponent.high),
                     std::pow(base.high, exponent.low), std::pow(base.high, exponent.high)});
    }
    if (!exponent.is_point()) return {};
    if (std::fmod(exponent.low, 2) == 0) return interval_power(absolute_range(base), exponent);
    return exponent.low < 0 && base.high >= 0 ? Interval()
                                              : range_at_ends(Op::Power, base, exponent);
}

/// True if phase + k × period lies within, for some whole k.
bool passes_phase(Interval a, double phase, double period) {
    return std::ceil((a.low - phase) / period) <= std::floor((a.high - phase) / period);
}

Interval wave_range(Op op, Interval a) {
    using std::numbers::pi;
    const double crest = op == Op::Sin ? pi / 2 : 0;
    const Interval ends = range_at_ends(op, a);
    return {passes_phase(a, crest + pi, 2 * pi) ? -1 : std::max(ends.low, -1.0),
            passes_phase(a, crest, 2 * pi) ? 1 : std::min(ends.high, 1.0)};
}

Interval truth_range(Interval a) {
    if (!a.contains(0)) return {1, 1};
    return a.is_point() ? Interval{0, 0} : true_or_false;
}

Interval comparison_range(Op op, Interval a, Interval b) {
    const Interval gap = a - b;
    const bool equality = op == Op::Equal || op == Op::NotEqual;
    return equality && gap.contains(0) && !gap.is_point() ? true_or_false : range_at_ends(op, gap);
}

Interval remainder_range(Interval a, Interval b) {
    const Interval turns = range_at_ends(Op::Floor, a / b);
    if (turns.is_point() && b.is_point()) return a - b * turns;
    return hull({0, b.low, b.high});
}

}  // namespace

Interval hull(std::initializer_list<double> values) {
    if (std::ranges::any_of(values, [](double value) { return std::isnan(value); })) return {};
    return {std::min(values), std::max(values)};
}

Interval operator+(Interval a, Interval b) { return hull({a.low + b.low, a.high + b.high}); }
Interval operator-(Interval a, Interval b) { return a + -b; }
Interval operator-(Interval a) { return {-a.high, -a.low}; }

Interval operator*(Interval a, Interval b) {
    const auto times = [](double x, double y) { return x == 0 || y == 0 ? 0 : x * y; };
    return hull(
        {times(a.low, b.low), times(a.low, b.high), times(a.high, b.low), times(a.high, b.high)});
}

Interval operator/(Interval a, Interval b) {
    if (b.is_point() && b.low != 0) return hull({a.low / b.low, a.high / b.low});
    return a * reciprocal(b);
}

Interval range_of(Op op, Interval a, Interval b, Interval c) {
    using std::numbers::pi;
    if (precedence(op) == Precedence::Comparison) return comparison_range(op, a, b);
    switch (op) {
    case Op::Add: return a + b;
    case Op::Subtract: return a - b;
    case Op::Negate: return -a;
    case Op::Multiply: return a * b;
    case Op::Divide: return a / b;
    case Op::Power: return interval_power(a, b);
    case Op::And: return range_at_ends(Op::Min, truth_range(a), truth_range(b));
    case Op::Or: return range_at_ends(Op::Max, truth_range(a), truth_range(b));
    case Op::Not: return Interval{1, 1} - truth_range(a);
    case Op::If:
        if (truth_range(a).is_point()) return a.contains(0) ? c : b;
        return hull({b.low, b.high, c.low, c.high});
    case Op::Refine: return hull({a.low, a.high});
    case Op::Abs:
    case Op::Cosh: return range_at_ends(op, absolute_range(a));
    case Op::Sin:
    case Op::Cos: return wave_range(op, a);
    case Op::Tan: return passes_phase(a, pi / 2, pi) ? Interval() : range_at_ends(op, a);
    case Op::Mod: return remainder_range(a, b);
    case Op::Atan2: return {-pi, pi};
    case Op::Factorial: return a.low >= 0 ? range_at_ends(op, a) : Interval();
    // The rest are monotonic.
    default: return range_at_ends(op, a, b);
    }
}

}  // namespace ecophase
