#pragma once

#include <string>
#include <vector>

#include "core/model/field.h"

/// The share I/N of a group with nobody in it is 0/0, and has no limit. If the group is empty at
/// the start, its shares and all their derivatives count as zero while it is: it infects nobody.
namespace ecophase {

struct EmptyGroup {
    /// The variables that make up its total, or the parameter that stands for it.
    std::vector<std::string> names;
};

/// The groups that this field treats so, and that stay empty for ever. A result should name them.
std::vector<EmptyGroup> empty_groups(const Field& field);

/// For each sum or symbol that the rates divide by, the inputs of a compiled program that make it
/// zero if all of them are.
std::vector<std::vector<Register>> vanishing_divisors(const System& system);

/// For Field's constructor: the inputs of the divisors that are zero at the start. There are none
/// if a rate is truly infinite, if nobody at all is there, or if the limits of the rates will do.
std::vector<Register> inputs_to_take_as_empty(Field& field);

}  // namespace ecophase
