#pragma once

#include <cstddef>
#include <functional>
#include <string>

#include "core/expression/expression.h"

namespace ecophase {

using SymbolOf = std::function<std::string(const std::string& name)>;

/// Text that `parse_expression` reads back as the same tree.
std::string to_text(const Expression& expression);

/// One line for people to read: "ρ > ω d₂".
std::string to_display(const Expression& expression, const SymbolOf& symbol_of);

/// Of delay(x, τ): t − τ, for writing it as on paper.
Expression time_looked_back_to(const Expression& delay);

/// An operator as people write it: "−", "≤", "and".
std::string display_spelling(Op op);

/// True if that operand must be bracketed when the expression is written on one line.
bool needs_brackets(const Expression& parent, std::size_t operand);

/// True if a product would be misread with nothing between its factors, as in "2 3".
bool needs_times_sign(const Expression& product);

}  // namespace ecophase
