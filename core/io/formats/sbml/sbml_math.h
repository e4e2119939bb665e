#pragma once

#include <functional>
#include <optional>
#include <string>

#include "core/expression/expression.h"

class ASTNode;

namespace ecophase::sbml {

/// What the names in a piece of MathML mean. Each may throw InputError.
struct MathScope {
    std::function<Expression(const std::string& id)> value;
    std::function<Expression(const std::string& id)> rate_of;
    std::function<Expression(const std::string& id, const std::vector<Expression>& arguments)> call;
};

/// Time is the symbol `time_symbol`. Throws InputError, which names a feature that is not
/// supported.
Expression read_math(const ASTNode& node, const MathScope& scope);

/// No identifier can be this one.
inline constexpr const char* time_symbol = "#time";

}  // namespace ecophase::sbml
