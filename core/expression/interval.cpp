#include "core/expression/interval.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_map>

#include "core/expression/interval_arithmetic.h"
#include "core/expression/simplify.h"

namespace ecophase {
namespace {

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
                result = range_of(part.op(), operands[0], operands[1], operands[2]);
        } else {
            result = range_of(part.op(), operands[0], operands[1], operands[2]);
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
