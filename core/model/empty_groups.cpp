#include "core/model/empty_groups.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ecophase {
namespace {

/// The inputs are the variables, then time, then the parameters.
const std::string& input_name(const System& system, Register input) {
    return input < system.size() ? system.names()[input]
                                 : system.model().parameters.at(input - system.size() - 1).name;
}

/// Adds the symbols that make a weighted sum zero. False if it is no such sum.
bool add_members(const System& system, const Expression& e, std::set<Register>& members) {
    const auto holds_variable = [&](const Expression& part) {
        return std::ranges::any_of(symbols(part),
                                   [&](const auto& n) { return system.index(n).has_value(); });
    };
    if (e.op() == Op::Add)
        return add_members(system, e[0], members) && add_members(system, e[1], members);
    if (e.op() == Op::Multiply)
        return add_members(system, holds_variable(e[0]) ? e[0] : e[1], members);
    if (e.op() != Op::Symbol || e.name() == time_name) return false;
    const auto& parameters = system.model().parameters;
    const auto parameter = static_cast<std::size_t>(
        std::ranges::find(parameters, e.name(), &Quantity::name) - parameters.begin());
    members.insert(
        static_cast<Register>(system.index(e.name()).value_or(system.size() + 1 + parameter)));
    return true;
}

void add_divisors(const System& system, const Expression& e, std::set<std::set<Register>>& found) {
    if (e.op() == Op::Multiply) add_divisors(system, e[1], found);
    if (e.op() == Op::Multiply || e.op() == Op::Power) return add_divisors(system, e[0], found);
    if (std::set<Register> members; add_members(system, e, members)) found.insert(members);
}

Substitutions zeros_at_start(const Field& field) {
    Substitutions zeros;
    for (const auto& [name, value] : field.values()) {
        if (value == 0) zeros[name] = Expression(0);
    }
    return zeros;
}

/// Substitution folds 0/a to 0, which is the very rule for an empty group.
Substitutions zeros_for_ever(const Field& field) {
    const System& system = field.system();
    Substitutions zeros = zeros_at_start(field);
    for (bool fed = true; fed;) {
        fed = false;
        for (std::size_t i = 0; i < system.size(); ++i) {
            if (zeros.contains(system.names()[i]) && !substitute(system.rates()[i], zeros).is(0))
                fed = zeros.erase(system.names()[i]) > 0;
        }
    }
    return zeros;
}

bool divides_something_by_zero(const System& system, const Substitutions& zeros) {
    bool found = false;
    for (const Expression& rate : system.rates()) {
        visit(substitute(rate, zeros),
              [&](const Expression& e) { found = found || (e.op() == Op::Divide && e[1].is(0)); });
    }
    return found;
}

/// Its rates have limits but no derivatives, which would deny the other groups their R₀.
bool is_one_of_several_host_groups(const System& system, const std::vector<Register>& members) {
    const auto infected = [&](const std::string& name) { return system.model().is_infected(name); };
    const auto within = std::ranges::count_if(
        members, [&](Register input) { return infected(input_name(system, input)); });
    return within > 0 && within < std::ssize(members) &&
           within < std::ranges::count_if(system.names(), infected);
}

bool lacks_limits(Field& field, const std::vector<Register>& empty) {
    const auto undefined = [&](const State& x) {
        return std::ranges::any_of(field.rates(x), [](double rate) { return std::isnan(rate); });
    };
    State filled = field.start();
    const double largest = std::ranges::max(filled);
    for (std::size_t i = 0; i < filled.size(); ++i) {
        if (filled[i] == 0 && std::ranges::count(empty, i) == 0) filled[i] = largest / 3;
    }
    return undefined(field.start()) || undefined(filled);
}

}  // namespace

std::vector<std::vector<Register>> vanishing_divisors(const System& system) {
    std::set<std::set<Register>> found;
    std::set<const void*> seen;
    for (const Expression& rate : system.rates()) {
        visit(rate, [&](const Expression& e) {
            if (e.op() == Op::Divide && seen.insert(e[1].identity()).second)
                add_divisors(system, e[1], found);
        });
    }
    std::vector<std::vector<Register>> divisors;
    divisors.reserve(found.size());
    for (const auto& members : found) divisors.emplace_back(members.begin(), members.end());
    return divisors;
}

std::vector<Register> inputs_to_take_as_empty(Field& field) {
    const System& system = field.system();
    const auto is_zero = [&](Register r) { return field.values().at(input_name(system, r)) == 0; };
    std::vector<Register> empty;
    bool among_hosts = false;
    for (const std::vector<Register>& members : system.divisors()) {
        if (!std::ranges::all_of(members, is_zero)) continue;
        empty.insert(empty.end(), members.begin(), members.end());
        among_hosts = among_hosts || is_one_of_several_host_groups(system, members);
    }
    if (empty.empty() || nonzero(field.start()).empty() ||
        !(among_hosts || lacks_limits(field, empty)) ||
        divides_something_by_zero(system, zeros_at_start(field)) ||
        divides_something_by_zero(system, zeros_for_ever(field)))
        return {};
    return empty;
}

std::vector<EmptyGroup> empty_groups(const Field& field) {
    std::vector<EmptyGroup> groups;
    if (field.empty_inputs().empty()) return groups;
    const Substitutions zeros = zeros_for_ever(field);
    for (const std::vector<Register>& members : field.system().divisors()) {
        EmptyGroup group;
        for (const Register input : members)
            group.names.push_back(input_name(field.system(), input));
        if (std::ranges::all_of(group.names, [&](const auto& n) { return zeros.contains(n); }))
            groups.push_back(group);
    }
    return groups;
}

}  // namespace ecophase
