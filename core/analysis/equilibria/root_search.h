#pragma once

#include <vector>

#include "core/analysis/numerics/newton.h"
#include "core/integrate/cancellation.h"

namespace ecophase {

/// Coordinate `dimension` of point `index` of a fixed sequence that fills the unit cube evenly.
double spread_out(std::size_t index, std::size_t dimension);

/// True if two roots are one, as far as rounding lets them be told apart.
bool same_root(Field& field, const State& a, const State& b);

/// Newton's method from `starts` fixed points on one face, spread ten decades each way from the
/// variables' sizes, and from beside each root found, where a fold would hide its twin. It proves
/// nothing about what is left.
std::vector<Root> search_face(Field& field, const Indices& face, std::size_t starts,
                              const Cancellation& cancelled);

/// Newton's method from points along the orbit, with and without the populations that are small.
std::vector<Root> search_from_orbit(Field& field, double end_time, const Cancellation& cancelled);

/// The same from any start, among the states in which the `absent` variables are zero.
std::vector<Root> search_from_orbit(Field& field, const State& start, const Indices& absent,
                                    double end_time, const Cancellation& cancelled);

}  // namespace ecophase
