#include "core/expression/operation.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace ecophase {
namespace {

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

constexpr auto function_table = std::to_array<Function>({
    {"if", Op::If, 3},       {"min", Op::Min, 2},        {"max", Op::Max, 2},
    {"mod", Op::Mod, 2},     {"atan2", Op::Atan2, 2},    {"pow", Op::Power, 2},
    {"exp", Op::Exp, 1},     {"ln", Op::Log, 1},         {"log", Op::Log, 1},
    {"log10", Op::Log10, 1}, {"sqrt", Op::Sqrt, 1},      {"abs", Op::Abs, 1},
    {"sign", Op::Sign, 1},   {"heav", Op::Heaviside, 1}, {"floor", Op::Floor, 1},
    {"ceil", Op::Ceil, 1},   {"sin", Op::Sin, 1},        {"cos", Op::Cos, 1},
    {"tan", Op::Tan, 1},     {"asin", Op::Asin, 1},      {"acos", Op::Acos, 1},
    {"atan", Op::Atan, 1},   {"sinh", Op::Sinh, 1},      {"cosh", Op::Cosh, 1},
    {"tanh", Op::Tanh, 1},   {"erf", Op::Erf, 1},        {"factorial", Op::Factorial, 1},
    {"delay", Op::Delay, 2},
});

/// A decision about something that is not a number is not a number, so that no fault is hidden.
double decided(bool truth, double a, double b) {
    if (std::isnan(a) || std::isnan(b)) return not_a_number;
    return truth ? 1 : 0;
}

}  // namespace

std::span<const Function> functions() { return function_table; }

std::string_view spelling(Op op) {
    switch (op) {
    case Op::Add: return "+";
    case Op::Subtract:
    case Op::Negate: return "-";
    case Op::Multiply: return "*";
    case Op::Divide: return "/";
    case Op::Power: return "^";
    case Op::Less: return "<";
    case Op::LessEqual: return "<=";
    case Op::Greater: return ">";
    case Op::GreaterEqual: return ">=";
    case Op::Equal: return "==";
    case Op::NotEqual: return "!=";
    case Op::And: return "&&";
    case Op::Or: return "||";
    case Op::Not: return "!";
    default: break;
    }
    const auto* found = std::ranges::find(function_table, op, &Function::op);
    return found == function_table.end() ? "" : found->name;
}

Precedence precedence(Op op) {
    switch (op) {
    case Op::Or: return Precedence::Or;
    case Op::And: return Precedence::And;
    case Op::Less:
    case Op::LessEqual:
    case Op::Greater:
    case Op::GreaterEqual:
    case Op::Equal:
    case Op::NotEqual: return Precedence::Comparison;
    case Op::Add:
    case Op::Subtract: return Precedence::Sum;
    case Op::Multiply:
    case Op::Divide: return Precedence::Product;
    case Op::Negate:
    case Op::Not: return Precedence::Unary;
    case Op::Power: return Precedence::Power;
    default: return Precedence::Atom;
    }
}

bool is_stepwise(Op op) {
    return precedence(op) <= Precedence::Comparison || op == Op::Not || op == Op::Sign ||
           op == Op::Heaviside || op == Op::Floor || op == Op::Ceil || op == Op::Factorial;
}

bool prefers_refined(double difference, double refined, double size) {
    return std::abs(difference) < refine_cancelled * std::abs(size) &&
           std::abs(refined - difference) <= refine_agreement * std::abs(size);
}

double calculate(Op op, double a, double b, double c) {
    switch (op) {
    case Op::Number:
    case Op::Symbol:
    case Op::Delay: return a;
    case Op::Add: return a + b;
    case Op::Subtract: return a - b;
    case Op::Multiply: return a * b;
    case Op::Divide: return a / b;
    case Op::Power: return std::pow(a, b);
    case Op::Negate: return -a;
    case Op::Less: return decided(a < b, a, b);
    case Op::LessEqual: return decided(a <= b, a, b);
    case Op::Greater: return decided(a > b, a, b);
    case Op::GreaterEqual: return decided(a >= b, a, b);
    case Op::Equal: return decided(a == b, a, b);
    case Op::NotEqual: return decided(a != b, a, b);
    case Op::And: return a == 0 ? 0 : decided(b != 0, a, b);
    case Op::Or: return a == 0 ? decided(b != 0, a, b) : decided(true, a, 0);
    case Op::Not: return decided(a == 0, a, 0);
    case Op::If:
        if (std::isnan(a)) return a;
        return a != 0 ? b : c;
    case Op::Min: return std::isnan(b) ? b : std::min(a, b);
    case Op::Max: return std::isnan(b) ? b : std::max(a, b);
    case Op::Mod: return a - b * std::floor(a / b);
    case Op::Atan2: return std::atan2(a, b);
    case Op::Exp: return std::exp(a);
    case Op::Log: return std::log(a);
    case Op::Log10: return std::log10(a);
    case Op::Sqrt: return std::sqrt(a);
    case Op::Abs: return std::abs(a);
    case Op::Sign: return decided(a > 0, a, 0) - decided(a < 0, a, 0);
    case Op::Heaviside: return decided(a >= 0, a, 0);
    case Op::Floor: return std::floor(a);
    case Op::Ceil: return std::ceil(a);
    case Op::Sin: return std::sin(a);
    case Op::Cos: return std::cos(a);
    case Op::Tan: return std::tan(a);
    case Op::Asin: return std::asin(a);
    case Op::Acos: return std::acos(a);
    case Op::Atan: return std::atan(a);
    case Op::Sinh: return std::sinh(a);
    case Op::Cosh: return std::cosh(a);
    case Op::Tanh: return std::tanh(a);
    case Op::Erf: return std::erf(a);
    case Op::Factorial: return std::round(std::tgamma(std::floor(a) + 1));
    case Op::Expm1: return std::expm1(a);
    case Op::Log1p: return std::log1p(a);
    case Op::Refine: return prefers_refined(a, b, c) ? b : a;
    }
    return not_a_number;
}

}  // namespace ecophase
