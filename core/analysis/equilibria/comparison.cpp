#include "core/analysis/equilibria/comparison.h"

#include <cassert>
#include <cmath>

namespace ecophase {

double Comparison::order() const {
    const Estimate gap{left.value - right.value, 2 * (left.error + right.error)};
    if (left.value == right.value || gap.vanishes()) return 0;
    return std::copysign(1.0, gap.value);
}

bool Comparison::defined() const { return !std::isnan(left.value) && !std::isnan(right.value); }

bool Comparison::holds() const { return defined() && calculate(test.op(), order(), 0) != 0; }

Comparison compare(const Expression& test, const Values& values, double relative_error) {
    assert(test.operands().size() == 2);
    std::vector<Estimate> sides = evaluate(test.operands(), values);
    for (Estimate& side : sides) side.error += relative_error * std::abs(side.value);
    return {test, sides[0], sides[1]};
}

}  // namespace ecophase
