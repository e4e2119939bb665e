#include "core/expression/deviation.h"

#include <algorithm>
#include <array>
#include <optional>
#include <vector>

namespace ecophase {
namespace {

Expression applied(Op op, const Expression& a) { return fold(op, {a}); }

/// ln(whole/anchor)
Expression log_change(const Deviation& a) { return applied(Op::Log1p, a.change / a.anchor); }

Expression power_change(const Expression& e, const Expression& anchor, const Deviation& base,
                        const Deviation& exponent) {
    if (e[1].is(2)) return base.change * (e[0] + base.anchor);
    return anchor * applied(Op::Expm1, e[1] * log_change(base) +
                                           exponent.change * applied(Op::Log, base.anchor));
}

/// e - anchor, from the deviations of its first two operands.
std::optional<Expression> change_of(const Expression& e, const Expression& anchor,
                                    const Deviation& a, const Deviation& b) {
    const Expression two(2);
    const auto half_angles = [&](Op op) {
        return two * applied(op, a.anchor + a.change / two) * applied(op, a.change / two);
    };
    switch (e.op()) {
    case Op::Add: return a.change + b.change;
    case Op::Subtract: return a.change - b.change;
    case Op::Negate: return -a.change;
    case Op::Multiply: return a.change * e[1] + a.anchor * b.change;
    case Op::Divide:
        if (b.anchor.is(0)) return std::nullopt;
        return (a.change - anchor * b.change) / e[1];
    case Op::Power: return power_change(e, anchor, a, b);
    case Op::Sqrt: return a.change / (e + anchor);
    case Op::Exp: return anchor * applied(Op::Expm1, a.change);
    case Op::Log: return log_change(a);
    case Op::Log10: return log_change(a) / applied(Op::Log, Expression(10));
    case Op::Cos: return -half_angles(Op::Sin);
    case Op::Cosh: return half_angles(Op::Sinh);
    case Op::Tanh: return applied(Op::Tanh, a.change) * (Expression(1) - e * anchor);
    default: return std::nullopt;
    }
}

bool holds_everywhere(Op op, const Deviation& a, const Deviation& b) {
    switch (op) {
    case Op::Add:
    case Op::Subtract:
    case Op::Negate: return true;
    case Op::Multiply: return a.change.is(0) || b.change.is(0);
    case Op::Divide: return b.change.is(0);
    case Op::Exp:
    case Op::Cos: return a.anchor.is(0);
    default: return false;
    }
}

}  // namespace

Deviation deviation_of(const Expression& formula, const IsSmall& is_small) {
    const Expression zero;
    if (formula.op() == Op::Symbol && is_small(formula.name())) return {zero, formula};
    std::vector<Deviation> parts;
    std::vector<Expression> anchors;
    for (const Expression& operand : formula.operands())
        anchors.push_back(parts.emplace_back(deviation_of(operand, is_small)).anchor);
    if (std::ranges::all_of(parts, [](const Deviation& part) { return part.change.is(0); }))
        return {formula, zero};

    const Deviation& a = parts.front();
    const Deviation& b = parts.back();
    if (formula.op() == Op::Power && a.anchor.is(0)) return {zero, formula};
    const Expression anchor = fold(formula.op(), anchors);
    if (anchor.is(0)) return {zero, formula};
    const std::optional<Expression> change = change_of(formula, anchor, a, b);
    if (!change) return {formula, zero};
    return {anchor, *change,
            a.only_nearby || b.only_nearby || !holds_everywhere(formula.op(), a, b)};
}

double anchor_fingerprint(const Expression& formula, const IsSmall& is_small) {
    if (formula.op() == Op::Number) return formula.number();
    if (formula.op() == Op::Symbol) {
        constexpr std::size_t prime = 1'000'003;
        const auto hash = static_cast<double>(std::hash<std::string>()(formula.name()) % prime);
        return is_small(formula.name()) ? 0 : 0.25 + 0.5 * hash / prime;
    }
    std::array<double, 3> x{};
    for (std::size_t k = 0; k < formula.operands().size(); ++k)
        x.at(k) = anchor_fingerprint(formula[k], is_small);
    const bool scales =
        precedence(formula.op()) == Precedence::Product || formula.op() == Op::Power;
    if ((scales && x[0] == 0) || (formula.op() == Op::Multiply && x[1] == 0)) return 0;
    return calculate(formula.op(), x[0], x[1], x[2]);
}

}  // namespace ecophase
