#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

/// Mathematics as it is written on paper, or pasted from a PDF.
namespace ecophase::paper {

struct Token {
    enum class Kind : std::uint8_t { Name, Number, Sign, Label, End };

    Kind kind = Kind::End;
    /// In ASCII: "β₁" is "beta1", "−" is "-", and "²" is "^", "(", "2", ")". A label is the text
    /// after a '#'.
    std::string text;
    /// In bytes of the whole text.
    std::size_t offset = 0;
    std::size_t length = 0;

    [[nodiscard]] bool is(std::string_view sign) const {
        return kind == Kind::Sign && text == sign;
    }
    /// Throws SyntaxError at this token.
    [[noreturn]] void fail(const std::string& cause) const;
};

using Tokens = std::vector<Token>;

/// The tokens of each line that has any. Throws SyntaxError.
std::vector<Tokens> tokenize(std::string_view text);

}  // namespace ecophase::paper
