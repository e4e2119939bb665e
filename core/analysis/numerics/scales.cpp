#include "core/analysis/numerics/scales.h"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace ecophase {
namespace {

/// A start below this share of the largest is a seed, and says nothing of the size to come.
constexpr double trace_share = 1e-4;

template <typename StartOf>
double size_from(const System& system, std::size_t variable, const StartOf& start_of) {
    assert(variable < system.size());
    double largest = 0;
    for (std::size_t i = 0; i < system.size(); ++i) {
        if (!system.is_tally(i)) largest = std::max(largest, start_of(i));
    }
    if (largest == 0) return 1;
    return 2 * (start_of(variable) > trace_share * largest ? start_of(variable) : largest);
}

}  // namespace

double typical_size(const System& system, std::size_t variable) {
    return size_from(system, variable,
                     [&](std::size_t i) { return std::abs(system.variable(i).value); });
}

double typical_size(const Field& field, std::size_t variable) {
    const System& system = field.system();
    return size_from(system, variable, [&](std::size_t i) {
        return std::max(std::abs(system.variable(i).value), std::abs(field.start_of(i)));
    });
}

}  // namespace ecophase
