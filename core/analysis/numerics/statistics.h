#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

/// Quantiles and ranks. Boost's distributions are compiled once, behind this header.
namespace ecophase {

/// Of every interval and test.
inline constexpr double confidence = 0.95;

/// The value that Student's |t| stays below with that confidence. With no `freedom`, the normal
/// one.
double critical_value(std::optional<std::size_t> freedom);

/// The chance that χ² with so many degrees of freedom is larger still.
double chi_squared_tail(double value, std::size_t freedom);

/// From 1. Equal values share the mean of their ranks.
std::vector<double> ranks_of(std::span<const double> values);

}  // namespace ecophase
