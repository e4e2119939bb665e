#pragma once

#include <span>

/// Square matrices, row after row, in the caller's memory. For the few variables of most models,
/// Eigen spends longer on setting up than these do on the work.
namespace ecophase {

/// Replaces the columns of `right` by A⁻¹ times them, and spoils `a`. False if a pivot is below
/// `least_pivot` of the largest entry that its row had.
bool solve_in_place(std::span<double> a, std::size_t size, std::span<double> right,
                    double least_pivot);

/// True only if every eigenvalue has a real part below −`margin`, and by more than rounding could
/// explain. It spoils `a`.
///
/// The Cayley transform takes that half-plane to the unit disc, and is squared until its norm is
/// below 1, which proves it.
bool decays_faster_than(std::span<double> a, std::size_t size, double margin);

}  // namespace ecophase
