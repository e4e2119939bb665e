#pragma once

#include <vector>

#include "core/analysis/numerics/linear_algebra.h"
#include "core/model/field.h"

namespace ecophase {

/// An eigenvalue, and the variables that feed back on each other to produce it.
struct Mode {
    Complex eigenvalue;
    Indices variables;
};

/// The sets of variables in which each affects every other, directly or not.
std::vector<Indices> irreducible_blocks(const Matrix& a);

/// By real and then imaginary part.
void sort_modes(std::vector<Mode>& modes);

/// The eigenvalues, sorted by real and then imaginary part. A part that the matrix's own error
/// could carry to zero is exactly zero.
///
/// The matrix is split into its irreducible blocks first. The rate at which an absent population
/// invades is then a block of its own, and keeps its sign however small it is.
std::vector<Mode> spectrum(const MatrixEstimate& matrix);

}  // namespace ecophase
