#include "core/model/forcing.h"

#include <algorithm>
#include <set>
#include <string>
#include <unordered_set>

#include "core/expression/differentiate.h"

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

/// How fast a formula moves in time, in units of `length`. Its bend counts where it has no slope.
Expression pace_of(const Expression& formula, const Expression& length) {
    const Expression slope = differentiate(formula, time_name);
    const Expression bend = differentiate(slope, time_name);
    return fold(Op::Max, {fold(Op::Abs, {slope}) / length,
                          fold(Op::Sqrt, {fold(Op::Abs, {bend}) / length})});
}

/// Zero for an operation that makes nothing faster than its operands are.
std::optional<Expression> pace_of_operation(const Expression& e, const PartsHolding& timed) {
    // The eighth power of a wave is still a third of a radian wide.
    constexpr double highest_power = 8;
    switch (e.op()) {
    case Op::Sin:
    case Op::Cos:
    case Op::Tan: return pace_of(e[0], Expression(2));
    case Op::Divide:
        return timed.contains(e[1]) ? pace_of(e[1], fold(Op::Abs, {e[1]})) : Expression(0);
    case Op::Power:
        if (e[1].op() != Op::Number || e[1].number() < 0 || e[1].number() > highest_power)
            return std::nullopt;
        return Expression(0);
    case Op::Atan2: return std::nullopt;
    default:
        return can_sharpen(e, timed) ? pace_of(e[0], Expression(1) + fold(Op::Abs, {e[0]}))
                                     : Expression(0);
    }
}

}  // namespace

std::optional<Expression> forcing_pace(const System& system) {
    if (!clocks_of(system).empty() && !system.pulse_program().outputs.empty()) return std::nullopt;
    const std::set<std::string> variables(system.names().begin(), system.names().end());
    std::vector<Expression> paces;
    bool bounded = true;
    for (std::size_t i = 0; i < system.size() && system.depends_on_time(); ++i) {
        const PartsHolding timed(system.rates()[i], {time_name});
        const PartsHolding moving(system.rates()[i], variables);
        visit(system.rates()[i], [&](const Expression& e) {
            if (!timed.contains(e) || e.operands().empty()) return;
            const std::optional<Expression> pace = pace_of_operation(e, timed);
            bounded = bounded && pace && !(has_sides(e.op()) && moving.contains(e));
            if (pace && !pace->is(0) && std::ranges::count(paces, *pace) == 0)
                paces.push_back(*pace);
        });
    }
    // Each costs as much as a stage of the step.
    constexpr std::size_t most_paces = 100;
    if (!bounded || paces.size() > most_paces) return std::nullopt;
    Expression fastest(0);
    for (const Expression& pace : paces) fastest = fold(Op::Max, {pace, fastest});
    return fastest;
}

std::vector<Expression> switches_in_time(const System& system) {
    std::vector<Expression> switches;
    if (!system.depends_on_time()) return switches;
    const std::set<std::string> variables(system.names().begin(), system.names().end());
    std::vector<Expression> formulas = system.rates();
    for (const Event& event : system.events()) {
        if (event.when && !event.set.empty()) formulas.push_back(*event.when);
    }
    for (const Expression& rate : formulas) {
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
