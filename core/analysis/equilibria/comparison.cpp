#include "core/analysis/equilibria/comparison.h"

#include <fmt/format.h>

#include "core/expression/notation.h"

namespace ecophase {
namespace {

/// -1, 0 or 1.
double order(const Estimate& left, const Estimate& right) {
    const Estimate gap{left.value - right.value, 2 * (left.error + right.error)};
    if (left.value == right.value || gap.vanishes()) return 0;
    return std::copysign(1.0, gap.value);
}

}  // namespace

bool Comparison::defined() const { return !std::isnan(left.value) && !std::isnan(right.value); }

bool Comparison::holds() const {
    return defined() && calculate(test.op(), order(left, right), 0) != 0;
}

std::string Comparison::numbers() const {
    if (!defined()) return "has no value here";
    const double sign = order(left, right);
    if (sign == 0)
        return fmt::format("{0} = {0}", short_number(right.vanishes() ? 0 : right.value, 3));
    const int digits = digits_to_tell_apart(left.value, right.value);
    return fmt::format("{} {} {}", short_number(left.value, digits), sign > 0 ? ">" : "<",
                       short_number(right.value, digits));
}

Comparison compare(const Expression& test, const Values& values, double relative_error) {
    std::vector<Estimate> sides = evaluate(test.operands(), values);
    for (Estimate& side : sides) side.error += relative_error * std::abs(side.value);
    return {test, sides[0], sides[1]};
}

}  // namespace ecophase
