#pragma once

#include <concepts>
#include <initializer_list>
#include <type_traits>

/// The C++ interface of release 317b931, by its include paths and names. This folder only has to
/// compile. Add to it at each release, and never change or remove a line.
namespace ecophase {

/// Stands for any value of a type. It is never called.
template <typename Type>
Type of();

template <typename A, typename B>
inline constexpr bool is = std::is_same_v<A, B>;

template <typename Enumeration>
constexpr bool numbered_in_order(std::initializer_list<Enumeration> values) {
    int next = 0;
    for (const Enumeration value : values) {
        if (static_cast<int>(value) != next++) return false;
    }
    return true;
}

template <typename Type>
struct Exactly {
    template <std::same_as<Type> Wanted>
    operator Wanted() const;
};

template <typename Struct, typename... Fields>
auto listed(Fields Struct::*... /*fields*/) -> decltype(Struct{Exactly<Fields>()...});

/// A struct can still be written as a list of these fields, with any new ones left out.
template <auto... fields>
inline constexpr bool begins_with = requires {
    listed(fields...);
};

}  // namespace ecophase

/// The expression compiles, and has this type.
#define GIVES(expression, ...) static_assert(::ecophase::is<decltype(expression), __VA_ARGS__>)
