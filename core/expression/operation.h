#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <string_view>

namespace ecophase {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// Everything that an expression can do. Truth is 1 and falsehood 0.
enum class Op : std::uint8_t {
    Number,
    Symbol,
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Negate,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    Equal,
    NotEqual,
    And,
    Or,
    Not,
    If,
    Min,
    Max,
    Mod,
    Atan2,
    Exp,
    Log,
    Log10,
    Sqrt,
    Abs,
    Sign,
    Heaviside,
    Floor,
    Ceil,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Erf,
    Factorial,
    // The next three cannot be written in a formula: `compile` brings them in, to keep digits.
    /// exp(a) - 1
    Expm1,
    /// ln(1 + a)
    Log1p,
    /// The difference a, or its other form b where `prefers_refined`.
    Refine,
    /// What a was, b ago. Where no past is given it is a itself, as it is at rest.
    Delay,
};

struct Function {
    std::string_view name;
    Op op;
    std::size_t arity;
};

/// The functions of the language. Where two names share an operation, the first is printed.
std::span<const Function> functions();

/// How the operation is written: "+", "<=", "sqrt".
std::string_view spelling(Op op);

/// How tightly an operation binds, from loosest to tightest.
enum class Precedence : std::uint8_t { Or, And, Comparison, Sum, Product, Unary, Power, Atom };
Precedence precedence(Op op);

/// True if the result is constant between jumps, as that of a comparison or of `floor` is.
bool is_stepwise(Op op);

/// Three bits are lost by here.
inline constexpr double refine_cancelled = 0.125;
/// Some thousands of roundings, which a high power of a rounded sum can have.
inline constexpr double refine_agreement = 1e-12;

/// True if a difference of two terms of this `size` has cancelled, and its `refined` form agrees
/// with it as far as its digits go.
bool prefers_refined(double difference, double refined, double size);

/// The value of one operation. Operands beyond its arity are ignored.
double calculate(Op op, double a, double b = 0, double c = 0);

}  // namespace ecophase
