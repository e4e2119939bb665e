#include "core/expression/wide_machine.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace ecophase {
namespace {

constexpr int block_bits = 256;
constexpr double block_factor = 0x1p256;
constexpr double block_log = block_bits * std::numbers::ln2;

/// Keeps the mantissa within one block of 1, so that no product of two can leave the range.
WideNumber normalised(double mantissa, std::int64_t block) {
    if (mantissa == 0 || !std::isfinite(mantissa)) return {mantissa, 0};
    for (; std::abs(mantissa) < 1 / block_factor; --block) mantissa *= block_factor;
    for (; std::abs(mantissa) > block_factor; ++block) mantissa /= block_factor;
    return {mantissa, block};
}

WideNumber wide_sum(WideNumber a, WideNumber b) {
    if (a.mantissa == 0) return b;
    if (b.mantissa == 0) return a;
    if (a.block < b.block) std::swap(a, b);
    return normalised(a.mantissa + WideNumber{b.mantissa, b.block - a.block}.narrowed(), a.block);
}

WideNumber negated(WideNumber a) { return {-a.mantissa, a.block}; }

WideNumber wide_result(Op op, WideNumber a, WideNumber b, WideNumber c) {
    // These see only the sign, which the mantissa has.
    const auto excess = [&] { return wide_sum(a, negated(b)).mantissa; };
    const bool tiny = a.block < 0 && std::abs(a.narrowed()) < 1 / block_factor;
    const bool beyond = a.block != 0 && a.mantissa > 0;
    switch (op) {
    case Op::Negate: return negated(a);
    case Op::Abs: return {std::abs(a.mantissa), a.block};
    case Op::Sign:
    case Op::Heaviside: return {calculate(op, a.mantissa)};
    case Op::If:
        if (std::isnan(a.mantissa)) return a;
        return a.mantissa != 0 ? b : c;
    case Op::Refine: return prefers_refined(a.narrowed(), b.narrowed(), c.narrowed()) ? b : a;
    case Op::Min:
    case Op::Max:
        if (std::isnan(excess())) break;
        return (excess() < 0) == (op == Op::Min) ? a : b;
    case Op::Power:
    case Op::Sqrt:
        if (!beyond) break;
        return WideNumber::from_log(a.log() * (op == Op::Sqrt ? 0.5 : b.narrowed()));
    case Op::Log:
    case Op::Log10:
        if (!beyond) break;
        return WideNumber::of(a.log() / (op == Op::Log ? 1 : std::numbers::ln10));
    // These equal a tiny argument to all digits.
    case Op::Expm1:
    case Op::Log1p:
    case Op::Sin:
    case Op::Tan:
    case Op::Asin:
    case Op::Atan:
    case Op::Sinh:
    case Op::Tanh:
        if (tiny) return a;
        break;
    case Op::Erf:
        if (tiny) return a * WideNumber{2 * std::numbers::inv_sqrtpi};
        break;
    default:
        if (precedence(op) == Precedence::Comparison && !std::isnan(excess()))
            return {calculate(op, excess(), 0)};
    }
    return WideNumber::of(calculate(op, a.narrowed(), b.narrowed(), c.narrowed()));
}

}  // namespace

WideNumber WideNumber::of(double value) { return normalised(value, 0); }

WideNumber WideNumber::from_log(double logarithm) {
    // Beyond this a logarithm has no digit left for the mantissa.
    constexpr double widest = 1e17;
    if (!(std::abs(logarithm) < widest)) return {std::exp(logarithm)};
    const double blocks = std::trunc(logarithm / block_log);
    return normalised(std::exp(logarithm - blocks * block_log), static_cast<std::int64_t>(blocks));
}

double WideNumber::narrowed() const {
    if (block == 0) return mantissa;
    constexpr std::int64_t out_of_range = 6;
    if (block <= -out_of_range) return 0 * mantissa;
    return std::ldexp(mantissa, block_bits * static_cast<int>(std::min(block, out_of_range)));
}

double WideNumber::log() const {
    return std::log(mantissa) + static_cast<double>(block) * block_log;
}

WideNumber operator*(WideNumber a, WideNumber b) {
    return normalised(a.mantissa * b.mantissa, a.block + b.block);
}

WideNumber operator/(WideNumber a, WideNumber b) {
    return normalised(a.mantissa / b.mantissa, a.block - b.block);
}

WideMachine::WideMachine(Machine machine) : machine_(std::move(machine)) {
    for (const double value : machine_.registers()) registers_.push_back(WideNumber::of(value));
}

void WideMachine::run() {
    WideNumber* r = registers_.data();
    for (const Instruction& i : machine_.program().body) {
        switch (i.op) {
        case Op::Add: r[i.result] = wide_sum(r[i.a], r[i.b]); break;
        case Op::Subtract: r[i.result] = wide_sum(r[i.a], negated(r[i.b])); break;
        case Op::Multiply: r[i.result] = r[i.a] * r[i.b]; break;
        case Op::Divide:
            r[i.result] =
                r[i.b].mantissa == 0 && machine_.is_share(i) ? WideNumber() : r[i.a] / r[i.b];
            break;
        default: r[i.result] = wide_result(i.op, r[i.a], r[i.b], r[i.c]);
        }
    }
}

}  // namespace ecophase
