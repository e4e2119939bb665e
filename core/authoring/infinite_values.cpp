#include "core/authoring/infinite_values.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <optional>
#include <utility>
#include <vector>

namespace ecophase {
namespace {

bool is_signed_infinity(const Expression& e) {
    return e.op() == Op::Number && std::isinf(e.number());
}

bool holds_infinity(const Expression& e) {
    bool found = false;
    visit(e, [&](const Expression& part) { found = found || is_signed_infinity(part); });
    return found;
}

/// Also a K and a K + x, whose sign is not known.
bool is_endless(const Expression& e) {
    if (e.op() == Op::Negate) return is_endless(e[0]);
    if (e.op() == Op::Divide) return is_endless(e[0]) && !holds_infinity(e[1]);
    if (e.op() != Op::Multiply && e.op() != Op::Add && e.op() != Op::Subtract)
        return is_signed_infinity(e);
    return !holds_infinity(e[0]) ? is_endless(e[1]) : !holds_infinity(e[1]) && is_endless(e[0]);
}

/// Of one operation, where it has one.
std::optional<Expression> infinite_limit(Op op, const std::vector<Expression>& x) {
    if (op == Op::Divide && is_endless(x[1]) && !holds_infinity(x[0])) return Expression(0);
    if (std::ranges::none_of(x, is_signed_infinity)) return std::nullopt;
    std::array<double, 3> values{};
    bool all_numbers = true;
    for (std::size_t k = 0; k < x.size(); ++k) {
        if (x[k].op() == Op::Number) {
            values.at(k) = x[k].number();
        } else if (holds_infinity(x[k])) {
            return std::nullopt;
        }
        all_numbers = all_numbers && x[k].op() == Op::Number;
    }
    // For the operations below, zero does as well as any finite operand.
    const double value = calculate(op, values[0], values[1], values[2]);
    const bool picks = op == Op::Min || op == Op::Max;
    if (picks && std::isfinite(value)) return is_signed_infinity(x[0]) ? x[1] : x[0];
    if (all_numbers || picks || precedence(op) == Precedence::Sum ||
        precedence(op) == Precedence::Comparison)
        return Expression(value);
    return std::nullopt;
}

class LimitTaker {
public:
    explicit LimitTaker(const Substitutions& infinite) : infinite_(infinite) {}

    Expression operator()(const Expression& e) {
        if (e.op() == Op::Symbol && infinite_.contains(e.name())) return infinite_.at(e.name());
        if (e.operands().empty()) return e;
        if (const auto known = done_.find(e.identity()); known != done_.end()) return known->second;
        std::vector<Expression> operands;
        bool changed = false;
        for (const Expression& operand : e.operands()) {
            operands.push_back((*this)(operand));
            changed = changed || operands.back().identity() != operand.identity() ||
                      is_signed_infinity(operand);
        }
        return done_[e.identity()] =
                   changed ? infinite_limit(e.op(), operands).value_or(fold(e.op(), operands)) : e;
    }

private:
    const Substitutions& infinite_;
    std::map<const void*, Expression> done_;
};

}  // namespace

void take_infinite_limits(Model& model) {
    Substitutions infinite;
    for (bool more = true; more;) {
        more = false;
        for (Helper& helper : model.helpers) {
            helper.formula = LimitTaker(infinite)(helper.formula);
            if (is_signed_infinity(helper.formula))
                more = infinite.emplace(helper.name, helper.formula).second || more;
        }
    }
    for (auto& [name, rate] : model.equations) rate = LimitTaker(infinite)(rate);
    model.change_happenings(
        [&](const Expression& formula) { return LimitTaker(infinite)(formula); });
}

}  // namespace ecophase
