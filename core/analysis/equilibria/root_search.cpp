#include "core/analysis/equilibria/root_search.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>

#include "core/integrate/orbit.h"
#include "core/model/natural_sizes.h"

namespace ecophase {
namespace {

/// In turn: near the variables' own sizes, within decades of them, all far off by one factor, and
/// each far off by its own.
State start_on(const System& system, const State& sizes, const Indices& face, std::size_t index) {
    State x(system.size());
    for (std::size_t k = 0; k < face.size(); ++k) {
        // A start that is a mere trace says little, so every other round takes the larger guess.
        const bool own = index / 4 % 2 == 0;
        const double typical = own ? 2 * sizes[face[k]] : typical_size(system, face[k]);
        const double u = spread_out(index / 4, k);
        double& value = x[face[k]];
        switch (index % 4) {
        case 0: value = typical * (0.001 + u); break;
        case 1: value = typical * std::pow(10, 5 * u - 3); break;
        case 2:
            value = typical * std::pow(10, 21 * spread_out(index / 4, 15) - 10.5 + 2 * u - 1);
            break;
        default: value = (own ? typical : 1) * std::pow(10, 21 * u - 10.5);
        }
        if (!system.non_negative() && spread_out(index, k + 3) < 0.5) value = -value;
    }
    return x;
}

void keep_if_new(Field& field, const std::optional<Root>& root, std::vector<Root>& roots) {
    const auto same = [&](const Root& known) { return same_root(field, known.state, root->state); };
    if (root && std::ranges::none_of(roots, same)) roots.push_back(*root);
}

}  // namespace

double spread_out(std::size_t index, std::size_t dimension) {
    // Multiples of the square roots of primes, modulo one (Richtmyer).
    constexpr std::array primes{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53};
    const std::size_t round = dimension / primes.size();
    const double root =
        std::sqrt(primes.at(dimension % primes.size()) + 59.0 * static_cast<double>(round));
    return std::fmod(0.5 + static_cast<double>(index) * root, 1.0);
}

bool same_root(Field& field, const State& a, const State& b) {
    // Relative distances: what rounding leaves between two copies of a simple root, and of a
    // multiple one, between which the rates must then vanish too.
    constexpr double simple_spread = 1e-9;
    constexpr double multiple_spread = 1e-3;
    // Zero has no size of its own. In the real domain it gets this share of the typical one.
    constexpr double zero_share = 1e-6;
    // Not a half, which would land on a third root between two that mirror each other.
    constexpr double golden_section = 0.382;
    assert(a.size() == field.size() && b.size() == field.size());
    double distance = 0;
    State between(a.size());
    for (std::size_t i = 0; i < a.size(); ++i) {
        double size = std::max(std::abs(a[i]), std::abs(b[i]));
        if (!field.system().non_negative()) size += zero_share * typical_size(field, i);
        if (size > 0) distance = std::max(distance, std::abs(a[i] - b[i]) / size);
        between[i] = std::lerp(a[i], b[i], golden_section);
    }
    return distance < simple_spread || (distance < multiple_spread && is_at_rest(field, between));
}

std::vector<Root> search_face(Field& field, const Indices& face, std::size_t starts,
                              const Cancellation& cancelled) {
    constexpr std::size_t most_roots = 200;
    const State sizes = natural_sizes(field);
    std::vector<Root> roots;
    if (face.empty() || !field.system().non_negative()) {
        keep_if_new(field, find_root(field, face, State(field.size())), roots);
    }
    for (std::size_t i = 0; !face.empty() && i < starts && roots.size() < most_roots; ++i) {
        throw_if_cancelled(cancelled);
        keep_if_new(field, find_root(field, face, start_on(field.system(), sizes, face, i)), roots);
    }
    const std::size_t first_found = face.empty() ? 0 : std::min<std::size_t>(roots.size(), 30);
    for (std::size_t r = 0; r < first_found; ++r) {
        throw_if_cancelled(cancelled);
        for (const std::size_t j : face) {
            for (const double factor : {0.5, 0.9, 0.999, 1.001, 1.1, 2.0}) {
                State beside = roots[r].state;
                beside[j] *= factor;
                keep_if_new(field, find_root(field, face, beside), roots);
            }
        }
    }
    return roots;
}

std::vector<Root> search_from_orbit(Field& field, double end_time, const Cancellation& cancelled) {
    return search_from_orbit(field, field.start(), {}, end_time, cancelled);
}

std::vector<Root> search_from_orbit(Field& field, const State& start, const Indices& absent,
                                    double end_time, const Cancellation& cancelled) {
    // The orbit only supplies guesses.
    constexpr double rough_tolerance = 1e-6;
    // A population below this share of its own peak is also tried as absent.
    constexpr double faded = 1e-4;
    const System& system = field.system();
    const Orbit orbit = trace_orbit(field, start, {0, end_time},
                                    {rough_tolerance, 100'000, Method::Automatic, cancelled});
    const auto unknowns_at = [&](const State& x) {
        Indices face = face_of(system, x);
        std::erase_if(face, [&](std::size_t i) { return has(absent, i); });
        return face;
    };
    std::vector<Root> roots;
    for (const double share : {1.0, 0.5, 0.1}) {
        State x = orbit.at(share * orbit.end.time);
        for (const std::size_t i : absent) x[i] = 0;
        State thinned = x;
        for (std::size_t i = 0; i < x.size() && system.non_negative(); ++i) {
            x[i] = std::max(x[i], 0.0);
            if (x[i] < faded * std::ranges::max(orbit.series[i])) thinned[i] = 0;
        }
        throw_if_cancelled(cancelled);
        if (thinned != x)
            keep_if_new(field, find_root(field, unknowns_at(thinned), thinned), roots);
        std::optional<Root> root = find_root(field, unknowns_at(x), x);
        throw_if_cancelled(cancelled);
        if (!root && system.non_negative()) root = find_root_or_edge(field, unknowns_at(x), x);
        keep_if_new(field, root, roots);
    }
    return roots;
}

}  // namespace ecophase
