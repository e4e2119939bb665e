#pragma once

#include <string>
#include <utility>
#include <vector>

#include "core/expression/paper/vocabulary.h"

namespace ecophase::paper {

/// How one word of a text could be read: as a name, as a product, or as a slip.
class WordReading {
public:
    using Names = std::vector<std::string>;

    WordReading(const Vocabulary& words, std::string word)
        : words_(words), word_(std::move(word)) {}

    /// A known name, or one that is never cut: "beta_h", "a12".
    [[nodiscard]] bool is_whole() const;
    /// Into names that stand elsewhere in the text, and Greek letters.
    [[nodiscard]] std::vector<Names> certain_cuts() const;
    /// Into those, and new single letters.
    [[nodiscard]] std::vector<Names> possible_cuts() const;
    [[nodiscard]] long variables_in(const Names& pieces) const;
    /// The pieces, if they can only be a few small coefficients and then variables, as in `eaNP`.
    [[nodiscard]] Names as_term() const;
    /// The product that the word might be, though it might be a name too. Empty if it is a name.
    [[nodiscard]] Names doubt() const;
    /// The name in the text that this word seems to be a slip for. Empty if there is none.
    [[nodiscard]] std::string slip_for() const;

private:
    [[nodiscard]] bool is_certain(const std::string& piece) const;
    /// The longest variable that the word ends in. Empty if there is none.
    [[nodiscard]] std::string last_variable() const;
    /// "beta_hS" and "a_1x" do. "K_N" and "a_NP" do not, since variables make up the subscript.
    [[nodiscard]] bool runs_on_after_subscript() const;

    const Vocabulary& words_;
    std::string word_;
};

}  // namespace ecophase::paper
