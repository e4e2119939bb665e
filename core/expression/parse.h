#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "core/expression/expression.h"
#include "core/expression/input_error.h"

namespace ecophase {

/// The deepest tree that is accepted; it bounds the stack of everything that walks one.
inline constexpr std::size_t max_expression_depth = 1000;

class SyntaxError : public InputError {
public:
    SyntaxError(const std::string& cause, std::size_t offset)
        : InputError(cause), offset_(offset) {}
    /// Bytes from the start of the text.
    [[nodiscard]] std::size_t offset() const { return offset_; }

private:
    std::size_t offset_;
};

/// Reads the expression language of docs/model-files.md. Throws SyntaxError.
Expression parse_expression(std::string_view text);

/// A finite number with a decimal point, whatever the locale, and nothing else.
std::optional<double> parse_number(std::string_view text);

/// True if the text can name a variable, a parameter or a helper.
bool is_identifier(std::string_view text);

}  // namespace ecophase
