#include "core/analysis/equilibria/root_search.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/integrate/orbit.h"

namespace ecophase {
namespace {

State start_on(const System& system, const Indices& face, std::size_t index) {
    State x(system.size());
    for (std::size_t k = 0; k < face.size(); ++k) {
        const double typical = typical_size(system, face[k]);
        const double u = spread_out(index / 4, k);
        double& value = x[face[k]];
        switch (index % 4) {
        case 0: value = typical * (0.001 + u); break;
        case 1: value = typical * std::pow(10, 5 * u - 3); break;
        case 2: value = std::pow(10, 21 * spread_out(index / 4, 15) - 10.5 + 2 * u - 1); break;
        default: value = std::pow(10, 21 * u - 10.5);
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
    double distance = 0;
    State middle(a.size());
    for (std::size_t i = 0; i < a.size(); ++i) {
        double size = std::max(std::abs(a[i]), std::abs(b[i]));
        if (!field.system().non_negative()) size += 1e-6 * typical_size(field, i);
        if (size > 0) distance = std::max(distance, std::abs(a[i] - b[i]) / size);
        middle[i] = (a[i] + b[i]) / 2;
    }
    return distance < 1e-9 || (distance < 1e-3 && is_at_rest(field, middle));
}

std::vector<Root> search_face(Field& field, const Indices& face, std::size_t starts,
                              const Cancellation& cancelled) {
    constexpr std::size_t most_roots = 200;
    std::vector<Root> roots;
    if (face.empty() || !field.system().non_negative()) {
        keep_if_new(field, find_root(field, face, State(field.size())), roots);
    }
    for (std::size_t i = 0; !face.empty() && i < starts && roots.size() < most_roots; ++i) {
        throw_if_cancelled(cancelled);
        keep_if_new(field, find_root(field, face, start_on(field.system(), face, i)), roots);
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
    const Orbit orbit = trace_orbit(field, field.start(), {0, end_time},
                                    {1e-6, 100'000, Method::Automatic, cancelled});
    std::vector<Root> roots;
    for (const double share : {1.0, 0.5, 0.1}) {
        for (const double small : {1e-4, 0.0}) {
            throw_if_cancelled(cancelled);
            State x = orbit.at(share * orbit.end.time);
            for (std::size_t i = 0; i < x.size() && field.system().non_negative(); ++i) {
                if (x[i] < small * std::ranges::max(orbit.series[i])) x[i] = 0;
            }
            keep_if_new(field, find_root(field, face_of(field.system(), x), x), roots);
        }
    }
    return roots;
}

}  // namespace ecophase
