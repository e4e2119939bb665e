#pragma once

#include "tests/core/properties/recipe.h"

namespace ecophase::testing {

/// Ways to write the same equations.
enum class Form : std::uint8_t {
    /// Each flow as a product, and the losses of a class in one bracket.
    Factored,
    Expanded,
    /// Each infection or meal as a helper.
    Helpers,
    /// Every parameter but the harvest as a number.
    Numeric,
    /// The first host class as the total less the others, where the recipe allows.
    Implicit,
};

inline constexpr std::size_t form_count = 5;

/// A form, and changes that must not change a verdict.
struct Spelling {
    Form form = Form::Factored;
    double people = 1;
    /// Time runs so many times as slowly.
    double time = 1;
    bool renamed = false;
    bool shuffled = false;
    bool odd_ranges = false;
    bool tally = false;

    [[nodiscard]] std::string name(const std::string& original) const;
    [[nodiscard]] bool hides(const Recipe& recipe, const std::string& variable) const;
};

/// The harvest's slider ends here, in the recipe's units.
inline constexpr double most_harvest = 1.5;

/// The text of a model file.
std::string spell(const Recipe& recipe, const Spelling& spelling, Dice& dice);

}  // namespace ecophase::testing
