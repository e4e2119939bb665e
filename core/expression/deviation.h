#pragma once

#include <functional>
#include <string>

#include "core/expression/expression.h"

namespace ecophase {

/// Says which symbols are taken to be near zero.
using IsSmall = std::function<bool(const std::string&)>;

/// A formula as its value where the small symbols are zero, plus what they add to that. The sum is
/// an identity, and the second part is found without a subtraction of the first: exp(x) is
/// 1 + expm1(x), and sqrt(k + x) is sqrt(k) + x/(sqrt(k + x) + sqrt(k)). The rules are those of
/// divided differences.
struct Deviation {
    Expression anchor;
    Expression change;
    /// Far from the anchor, `change` may itself cancel, overflow or be undefined.
    bool only_nearby = false;
};

Deviation deviation_of(const Expression& formula, const IsSmall& is_small);

/// The anchor's value where the other symbols have arbitrary values, the same in every call.
/// Anchors that agree in this are almost surely the same formula.
double anchor_fingerprint(const Expression& formula, const IsSmall& is_small);

}  // namespace ecophase
