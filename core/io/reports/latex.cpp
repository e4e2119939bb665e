#include "core/io/reports/latex.h"

#include <map>

#include "core/expression/notation.h"

namespace ecophase {
namespace {

using Table = std::map<std::string, std::string, std::less<>>;

/// Characters that exist only in mathematics.
Table math_characters() {
    Table table{{"−", "-"},      {"×", "\\times{}"},      {"±", "\\pm{}"},  {"∞", "\\infty{}"},
                {"≤", "\\le{}"}, {"≥", "\\ge{}"},         {"<", "<"},       {">", ">"},
                {"|", "|"},      {"\\", "\\backslash{}"}, {"~", "\\sim{}"}, {"^", "\\hat{}"},
                {"⁻", "^{-}"}};
    for (const std::string name :
         {"alpha",   "beta",   "gamma", "delta", "epsilon", "zeta",  "eta",   "theta", "iota",
          "kappa",   "lambda", "mu",    "nu",    "xi",      "pi",    "rho",   "sigma", "tau",
          "upsilon", "phi",    "chi",   "psi",   "omega",   "Gamma", "Delta", "Theta", "Lambda",
          "Xi",      "Pi",     "Sigma", "Phi",   "Psi",     "Omega"}) {
        table[default_symbol(name)] = "\\" + name + "{}";
    }
    for (int digit = 0; digit < 10; ++digit) {
        const std::string text = std::to_string(digit);
        table[subscript(text)] = "_{" + text + "}";
        table[superscript(text)] = "^{" + text + "}";
    }
    return table;
}

std::size_t character_length(std::string_view text) {
    std::size_t length = 1;
    while (length < text.size() && (static_cast<unsigned char>(text[length]) & 0xC0U) == 0x80U)
        ++length;
    return length;
}

std::string convert(std::string_view text, bool all_math) {
    static const Table math = math_characters();
    std::string result;
    bool in_math = false;
    char script = 0;
    while (!text.empty()) {
        const std::string_view character = text.substr(0, character_length(text));
        text.remove_prefix(character.size());
        const auto special = math.find(character);
        if (in_math != (all_math || special != math.end())) {
            in_math = !in_math;
            result += '$';
        }
        std::string piece(special != math.end() ? std::string_view(special->second) : character);
        const bool scripted = special != math.end() && (piece[0] == '_' || piece[0] == '^');
        const char kind = scripted ? piece[0] : '\0';
        if (scripted && kind == script) {
            // A second digit joins the script that is open.
            result.pop_back();
            piece.erase(0, 2);
        } else if (scripted && script != 0) {
            result += "{}";
        } else if (special == math.end() && character.find_first_of("#$%&_{}") == 0) {
            result += '\\';
        }
        script = kind;
        result += static_cast<unsigned char>(piece[0]) < 0x20U ? " " : piece;
    }
    return in_math ? result + '$' : result;
}

}  // namespace

std::string latex_text(std::string_view text) { return convert(text, false); }

std::string latex_math(std::string_view text) { return convert(text, true); }

}  // namespace ecophase
