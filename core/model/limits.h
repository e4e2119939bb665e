#pragma once

#include <cstddef>

#include "core/model/model.h"

namespace ecophase {

inline constexpr std::size_t max_variables = 1000;
inline constexpr std::size_t max_parameters = 5000;
inline constexpr std::size_t max_helpers = 10'000;
inline constexpr std::size_t max_scenarios = 500;

/// Throws InputError if there are too many variables, parameters or helpers.
void check_counts(const Model& model);

}  // namespace ecophase
