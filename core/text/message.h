#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

/// Every sentence is one whole pattern with named arguments, so that it can be translated whole.
/// An argument is a number, a name, a label or a list of those: never a piece of grammar.
namespace ecophase {

struct Argument {
    std::string_view name;
    std::string value;
};

/// The pattern with each "{name}" filled in. Arguments that it does not name are ignored.
std::string say(std::string_view pattern, std::initializer_list<Argument> arguments = {});

/// The same with a capital first letter, unless it starts with a symbol.
std::string sentence(std::string_view pattern, std::initializer_list<Argument> arguments = {});

}  // namespace ecophase
