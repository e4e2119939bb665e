#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "core/expression/expression.h"
#include "core/model/settings.h"

namespace ecophase {

struct Range {
    double low = 0;
    double high = 1;

    [[nodiscard]] double width() const { return high - low; }
    [[nodiscard]] bool contains(double value) const { return value >= low && value <= high; }
    bool operator==(const Range&) const = default;
};

/// The ways in which a printed statement can be recomputed. None of them stores an answer.
namespace check {

/// The orbit is at these values, to their printed digits, at the end time.
struct State {
    std::vector<std::string> printed;

    bool operator==(const State&) const = default;
};
/// The orbit ends at this named equilibrium.
struct EndsAt {
    std::string equilibrium;

    bool operator==(const EndsAt&) const = default;
};
/// This condition holds where the orbit ends.
struct InTheEnd {
    Expression condition;

    bool operator==(const InTheEnd&) const = default;
};
/// This condition holds at a named equilibrium.
struct AtEquilibrium {
    std::string equilibrium;
    Expression condition;

    bool operator==(const AtEquilibrium&) const = default;
};
/// These formulas are the eigenvalues at a named equilibrium.
struct Eigenvalues {
    std::string equilibrium;
    std::vector<Expression> formulas;

    bool operator==(const Eigenvalues&) const = default;
};
/// The planar system has no cycle.
struct NoCycle {
    bool operator==(const NoCycle&) const = default;
};
/// The orbit stays bounded.
struct Bounded {
    bool operator==(const Bounded&) const = default;
};
/// A named equilibrium exists for all values of a parameter in a range.
struct ExistsThroughout {
    std::string equilibrium;
    std::string parameter;
    Range range;

    bool operator==(const ExistsThroughout&) const = default;
};
/// No equilibrium changes its stability as a parameter crosses a range.
struct SameStability {
    std::string parameter;
    Range range;

    bool operator==(const SameStability&) const = default;
};

}  // namespace check

using Check = std::variant<check::State, check::EndsAt, check::InTheEnd, check::AtEquilibrium,
                           check::Eigenvalues, check::NoCycle, check::Bounded,
                           check::ExistsThroughout, check::SameStability>;

/// Something that the model's source states, and how to recompute it.
struct Claim {
    /// Where it stands: "Lemma 3".
    std::string source;
    std::string printed;
    Changes changes;
    Check check;

    bool operator==(const Claim&) const = default;
};

}  // namespace ecophase
