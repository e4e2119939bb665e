#pragma once

#include <complex>
#include <optional>
#include <vector>

#include "core/model/matrix.h"

/// The little linear algebra that the analyses need. Eigen is compiled once, behind this header.
namespace ecophase {

using Complex = std::complex<double>;

/// Of a square matrix with finite entries, in no order. Balanced first, so scale does not matter.
std::vector<Complex> eigenvalues(const Matrix& a);

/// The eigenvector of a simple real eigenvalue, by inverse iteration. Its largest entry is 1.
std::optional<State> eigenvector(const Matrix& a, double eigenvalue);

/// The shortest x that makes |a x - b| least. Directions weaker than 1e-13 of the strongest are
/// ignored, so scale the rows and columns first.
State least_squares(const Matrix& a, const State& b);

/// Orthonormal directions that `a` shrinks to less than `tolerance` of its strongest.
std::vector<State> null_space(const Matrix& a, double tolerance);

/// The solution X of a X = b, or nothing if `a` is singular.
std::optional<Matrix> solve(const Matrix& a, const Matrix& b);

/// For one column: `solve`, or `least_squares` if there are more rows than unknowns.
std::optional<State> solve_or_fit(const Matrix& a, const Matrix& b);

Matrix identity_matrix(std::size_t n);
Matrix transposed(const Matrix& a);
Matrix matrix_product(const Matrix& a, const Matrix& b);
State matrix_product(const Matrix& a, const State& x);
double inner_product(const State& a, const State& b);
double euclidean(const State& v);

double determinant(const Matrix& a);

bool all_finite(const std::vector<double>& values);

}  // namespace ecophase
