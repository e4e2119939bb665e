#include "core/expression/interval.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "core/expression/simplify.h"

namespace ecophase {
namespace {

struct Interval {
    double low = -infinity;
    double high = infinity;
};

Interval hull(std::initializer_list<double> values) {
    if (std::ranges::any_of(values, [](double value) { return std::isnan(value); })) return {};
    return {std::min(values), std::max(values)};
}

/// An infinite end is never reached, so zero times it is zero.
Interval interval_product(Interval a, Interval b) {
    const auto times = [](double x, double y) { return x == 0 || y == 0 ? 0 : x * y; };
    return hull(
        {times(a.low, b.low), times(a.low, b.high), times(a.high, b.low), times(a.high, b.high)});
}

Interval reciprocal(Interval a) {
    if (a.low >= 0) return {1 / a.high, 1 / std::abs(a.low)};
    return a.high < 0 ? Interval{1 / a.high, 1 / a.low} : Interval();
}

Interval interval_power(Interval base, Interval exponent) {
    const bool single = exponent.low == exponent.high;
    if (base.low >= 0) {
        return single ? hull({std::pow(base.low, exponent.low), std::pow(base.high, exponent.low)})
                      : Interval{0, infinity};
    }
    return single && std::fmod(exponent.low, 2) == 0 ? Interval{0, infinity} : Interval();
}

Interval apply_to_intervals(Op op, Interval a, Interval b, Interval c) {
    switch (op) {
    case Op::Add: return hull({a.low + b.low, a.high + b.high});
    case Op::Subtract: return hull({a.low - b.high, a.high - b.low});
    case Op::Negate: return {-a.high, -a.low};
    case Op::Multiply: return interval_product(a, b);
    case Op::Divide: return interval_product(a, reciprocal(b));
    case Op::Power: return interval_power(a, b);
    case Op::If:
        if (a.low == a.high) return a.low != 0 ? b : c;
        return hull({b.low, b.high, c.low, c.high});
    case Op::Abs:
    case Op::Cosh: return {0, infinity};
    case Op::Sin:
    case Op::Cos: return {-1, 1};
    case Op::Mod: return b.low > 0 ? Interval{0, b.high} : Interval();
    // These never fall as their operands rise.
    case Op::Min:
    case Op::Max:
    case Op::Exp:
    case Op::Log:
    case Op::Log10:
    case Op::Sqrt:
    case Op::Sign:
    case Op::Heaviside:
    case Op::Floor:
    case Op::Ceil:
    case Op::Atan:
    case Op::Sinh:
    case Op::Tanh:
    case Op::Erf: return hull({calculate(op, a.low, b.low), calculate(op, a.high, b.high)});
    default:
        return precedence(op) <= Precedence::Comparison || op == Op::Not ? Interval{0, 1}
                                                                         : Interval();
    }
}

Interval enclose(const Expression& formula, const Values& fixed) {
    std::unordered_map<const void*, Interval> known;
    visit(formula, [&](const Expression& part) {
        std::array<Interval, 3> operands{{{0, 0}, {0, 0}, {0, 0}}};
        for (std::size_t k = 0; k < part.operands().size(); ++k)
            operands.at(k) = known.at(part[k].identity());
        Interval& result = known[part.identity()];
        if (part.op() == Op::Symbol) {
            const auto value = fixed.find(part.name());
            result = value == fixed.end() ? Interval{0, infinity} : hull({value->second});
        } else if (part.op() == Op::Number) {
            result = hull({part.number()});
        } else if (std::ranges::all_of(operands, [](Interval x) { return x.low == x.high; })) {
            result =
                hull({calculate(part.op(), operands[0].low, operands[1].low, operands[2].low)});
            if (result.low != result.high)
                result = apply_to_intervals(part.op(), operands[0], operands[1], operands[2]);
        } else {
            result = apply_to_intervals(part.op(), operands[0], operands[1], operands[2]);
        }
    });
    return known.at(formula.identity());
}

}  // namespace

bool is_never_negative(const Expression& formula, const Values& fixed) {
    // Terms that cancel widen an interval, so the collected form gets a second try.
    return enclose(formula, fixed).low >= 0 || enclose(simplify(formula), fixed).low >= 0;
}

}  // namespace ecophase
