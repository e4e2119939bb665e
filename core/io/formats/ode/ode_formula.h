#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "core/expression/expression.h"

/// XPPAUT's formulas. Powers group to the left, comparisons bind as tightly as powers, `&` binds
/// like `*` and `|` like `+`, and names ignore case.
namespace ecophase::ode {

/// What the names of a formula mean. They are given in lower case. Each may throw InputError.
struct Scope {
    std::function<Expression(const std::string& name)> value;
    /// Nothing if the file defines no such function.
    std::function<std::optional<Expression>(const std::string& name,
                                            const std::vector<Expression>& arguments)>
        call;
    /// The quantity that was declared so many places after this one.
    std::function<Expression(const std::string& name, long places)> shift;
    /// The value of a formula at the default parameters, or NaN if it is not constant.
    std::function<double(const Expression& formula)> constant;
    /// Told of each formula whose value was built into the result, as a sum's limit is. Optional.
    std::function<void(const Expression& formula)> built_in;
};

/// Throws InputError.
Expression parse_formula(std::string_view text, const Scope& scope);

/// True for the name of a function or constant of XPPAUT, in lower case.
bool is_reserved(const std::string& name);

}  // namespace ecophase::ode
