#pragma once

#include <string>
#include <string_view>

/// Plain text as LaTeX that shows that text: nothing in it can act as a command.
namespace ecophase {

std::string latex_text(std::string_view text);

/// For symbols and numbers: "ω₀" becomes "$\omega{}_{0}$".
std::string latex_math(std::string_view text);

}  // namespace ecophase
