#include "core/model/forcing.h"

#include <algorithm>
#include <set>
#include <string>
#include <unordered_set>

namespace ecophase {
namespace {

/// The parts of a formula that hold any of some names.
class PartsHolding {
public:
    PartsHolding(const Expression& formula, const std::set<std::string>& names) {
        visit(formula, [&](const Expression& part) {
            if ((part.op() == Op::Symbol && names.contains(part.name())) ||
                std::ranges::any_of(part.operands(), [&](const auto& e) { return contains(e); }))
                parts_.insert(part.identity());
        });
    }

    [[nodiscard]] bool contains(const Expression& part) const {
        return parts_.contains(part.identity());
    }

private:
    std::unordered_set<const void*> parts_;
};

bool has_sides(Op op) {
    return is_stepwise(op) || op == Op::Mod || op == Op::Min || op == Op::Max || op == Op::Abs;
}

/// A step function that changes where this operation changes sides.
Expression side_taken(const Expression& e) {
    switch (e.op()) {
    case Op::Mod: return fold(Op::Floor, {e[0] / e[1]});
    case Op::Min:
    case Op::Max: return fold(Op::Less, {e[0], e[1]});
    case Op::Abs: return fold(Op::Heaviside, {e[0]});
    default: return e;
    }
}

bool can_sharpen(const Expression& e, const PartsHolding& timed) {
    switch (e.op()) {
    case Op::Divide: return timed.contains(e[1]);
    case Op::Power: return !e[1].is(2) && !e[1].is(3);
    case Op::Exp:
    case Op::Cosh:
    case Op::Tanh:
    case Op::Atan:
    case Op::Atan2:
    case Op::Erf: return true;
    default: return false;
    }
}

}  // namespace

std::vector<Expression> switches_in_time(const System& system) {
    std::vector<Expression> switches;
    if (!system.depends_on_time()) return switches;
    const std::set<std::string> variables(system.names().begin(), system.names().end());
    for (const Expression& rate : system.rates()) {
        const PartsHolding timed(rate, {time_name});
        const PartsHolding moving(rate, variables);
        visit(rate, [&](const Expression& e) {
            if (has_sides(e.op()) && timed.contains(e) && !moving.contains(e))
                switches.push_back(side_taken(e));
        });
    }
    return switches;
}

Indices clocks_of(const System& system) {
    Indices clocks;
    for (std::size_t i = 0; i < system.size(); ++i) {
        if (!system.rates()[i].is(0)) clocks.push_back(i);
    }
    std::erase_if(clocks, [&](std::size_t i) {
        return std::ranges::any_of(symbols(system.rates()[i]), [&](const std::string& name) {
            return name == time_name || system.index(name).has_value();
        });
    });
    return clocks;
}

std::vector<Expression> possible_pulses(const System& system) {
    std::set<std::string> times;
    if (system.depends_on_time()) times.insert(time_name);
    for (const std::size_t i : clocks_of(system)) times.insert(system.names()[i]);
    std::vector<Expression> watched;
    if (times.empty()) return watched;
    const std::set<std::string> variables(system.names().begin(), system.names().end());
    for (const Expression& rate : system.rates()) {
        const PartsHolding timed(rate, times);
        const PartsHolding moving(rate, variables);
        // Two gentle parts can make a pulse between them, so all that holds a sharp one is watched.
        std::unordered_set<const void*> sharp;
        visit(rate, [&](const Expression& e) {
            if (!timed.contains(e)) return;
            const auto is_sharp = [&](const Expression& x) { return sharp.contains(x.identity()); };
            if (can_sharpen(e, timed) || (has_sides(e.op()) && moving.contains(e)) ||
                std::ranges::any_of(e.operands(), is_sharp)) {
                sharp.insert(e.identity());
                watched.push_back(e);
            }
        });
    }
    return watched;
}

}  // namespace ecophase
