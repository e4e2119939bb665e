#pragma once

#include <span>

#include "core/expression/paper/vocabulary.h"

namespace ecophase::paper {

/// Multiplication may be implied wherever it has one reading. `before` is where to complain if
/// there are no tokens. Throws SyntaxError.
Expression read_formula(std::span<const Token> tokens, const Token& before, const Vocabulary& words,
                        const Substitutions& arguments = {});

/// Text that `read_formula` reads back with the same value, given that its names are known.
std::string write_formula(const Expression& formula);

/// With Greek letters and subscripts, where those read back as the same name.
std::string write_name(const std::string& name);

}  // namespace ecophase::paper
