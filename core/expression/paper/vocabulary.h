#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "core/expression/expression.h"
#include "core/expression/paper/tokens.h"

namespace ecophase::paper {

/// The names of a text, by which a word such as `bSI` is told from a name such as `Kmax`.
struct Vocabulary {
    struct Definition {
        std::size_t arity = 0;
        Expression body;
    };

    std::set<std::string> variables;
    /// Names that are certain, the variables among them.
    std::set<std::string> known;
    /// Single letters that stand by themselves somewhere.
    std::set<std::string> letters;
    std::map<std::string, Definition> functions;
    /// The words on the right sides, in the order of their first use.
    std::vector<std::string> written;
    /// Names whose lines nothing uses.
    std::set<std::string> unused;
    /// Some word runs two variables together, as `aNP` does, so its author writes `mP` for m P too.
    bool joins_letters = false;
    /// The variables, and the formulas that rest on them or on time: all that can be delayed.
    std::set<std::string> varying;

    /// `x_1` and `x1` are one name, in whichever spelling is known.
    [[nodiscard]] std::string spelling_of(const std::string& name) const;
    /// The names that a word multiplies, or the word alone. Throws SyntaxError if it could be
    /// either, or looks like a slip for another name.
    [[nodiscard]] std::vector<std::string> factors_of(const Token& word) const;
    /// Sets `written`, `letters`, `unused` and `joins_letters`, once the names are known.
    void learn_usage(const Tokens& right_sides, const std::set<std::string>& defined);
};

/// The symbol that `x(0)` is read as, in a formula.
std::string start_name(const std::string& variable);

bool is_function_name(const std::string& name);

/// "beta", "mu1", "beta_h".
bool is_greek_name(const std::string& name);

}  // namespace ecophase::paper
