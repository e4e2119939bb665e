#pragma once

#include <cstddef>

#include "core/model/model.h"

namespace ecophase {

inline constexpr std::size_t max_variables = 1000;
inline constexpr std::size_t max_parameters = 5000;
inline constexpr std::size_t max_helpers = 10'000;
inline constexpr std::size_t max_scenarios = 500;
inline constexpr std::size_t max_events = 1000;
/// In the `at` of one event.
inline constexpr std::size_t max_event_times = 10'000;
/// Different pairs of a variable and a delay.
inline constexpr std::size_t max_lags = 1000;
inline constexpr std::size_t max_flows = 5000;
/// Individuals in a unit. Counts are whole doubles, so they end at about 10¹⁵.
inline constexpr double max_individuals = 1e15;

/// Throws InputError if there are too many variables, parameters, helpers, events or flows.
void check_counts(const Model& model);

}  // namespace ecophase
