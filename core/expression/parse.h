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

/// The most operations in a formula once its helpers and functions are written out.
inline constexpr std::size_t max_expanded_size = 200'000;

/// The same for all the equations of a model together.
inline constexpr std::size_t max_total_size = 3'000'000;

/// Returns the formula, or throws InputError if it breaks either limit.
Expression within_limits(Expression formula);

/// The most brackets within each other, those of functions included.
inline constexpr std::size_t max_nesting = 200;

/// Counts a parser's recursion for as long as it lives, and throws InputError past `most` levels.
class Nesting {
public:
    explicit Nesting(std::size_t& depth, std::size_t most = max_nesting);
    Nesting(const Nesting&) = delete;
    Nesting& operator=(const Nesting&) = delete;
    ~Nesting() { --depth_; }

private:
    std::size_t& depth_;
};

class SyntaxError : public InputError {
public:
    SyntaxError(const std::string& cause, std::size_t offset, std::size_t length = 1)
        : InputError(cause), offset_(offset), length_(length) {}
    /// Bytes from the start of the text.
    [[nodiscard]] std::size_t offset() const { return offset_; }
    [[nodiscard]] std::size_t length() const { return length_; }

private:
    std::size_t offset_;
    std::size_t length_;
};

/// Reads the expression language of docs/model-files.md. Throws SyntaxError.
Expression parse_expression(std::string_view text);

/// The text with the signs that are pasted from a PDF (− – · × ÷) and its odd spaces in ASCII.
std::string with_plain_signs(std::string_view text);

/// A finite number with a decimal point, whatever the locale, and nothing else.
std::optional<double> parse_number(std::string_view text);

/// The bytes of the name that the text starts with, or 0.
std::size_t identifier_length(std::string_view text);

/// True if the text can name a variable, a parameter or a helper.
bool is_identifier(std::string_view text);

}  // namespace ecophase
