#pragma once

#include "core/model/field.h"

/// Sums of variables that never change, as S + I + R does in a closed population. Each makes every
/// Jacobian singular, so equilibria are sought and judged among the states with the same totals.
namespace ecophase {

/// The weights of each law that holds for all parameter values and joins two variables or more.
/// They are found from rates at scattered states and parameters, rounded to few digits, and
/// then held against the rates' rounding errors at other points, over twelve decades.
std::vector<State> find_conservation_laws(const System& system);

/// The same, such that each law's last variable in this order belongs to no other law.
std::vector<State> find_conservation_laws(const System& system, const Indices& order);

/// False if some event changes the total.
bool events_keep(const System& system, const State& law);

/// How fast an added term draws a total to its value, or a tally to zero. No result depends on it.
double pull_rate(const Model& model);

/// A system with no such laws, whose orbits on one level set are the same. One variable of each law
/// gets a term that pulls the total to a new parameter, and that vanishes on the level set.
std::shared_ptr<const System> tie_to_totals(const System& system);

double total_of(const State& law, const State& x);

/// S + I + R, as a formula.
Expression total_formula(const System& system, const State& law);

/// The tied field at the totals of this state. Its tallies are silenced. With neither, the field
/// itself.
Field within_totals(const Field& field, const State& x);

/// "S + I + R stays at 1000. …", for the field's start. May be empty. Defined in core/text.
std::string conservation_note(const Field& field);

}  // namespace ecophase
