#include "core/analysis/equilibria/disease_free.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "core/analysis/algebra/exact_roots.h"
#include "core/analysis/equilibria/root_search.h"
#include "core/model/natural_sizes.h"

namespace ecophase {
namespace {

/// All the infected classes, and then those of each disease.
std::vector<Indices> infected_sets(const System& system) {
    // Each set costs an orbit.
    constexpr std::size_t most_diseases = 4;
    std::vector<Indices> sets(1);
    for (std::size_t i = 0; i < system.size(); ++i) {
        if (system.model().is_infected(system.names()[i])) sets[0].push_back(i);
    }
    if (sets[0].empty()) return {};
    if (system.model().diseases.size() > most_diseases) return sets;
    for (const Disease& disease : system.model().diseases) {
        Indices own = system.indices(disease.infected);
        if (!own.empty() && own.size() < sets[0].size()) sets.push_back(std::move(own));
    }
    return sets;
}

void add_by_algebra(Field& field, const Indices& infected, const Cancellation& cancelled,
                    std::vector<Root>& roots) {
    // Hosts that can die out town by town have more states than anyone would read.
    constexpr std::size_t most_faces = 32;
    auto exact = exact_roots_without(field, infected, most_faces, cancelled);
    if (!exact) return;
    std::ranges::move(exact->continuum_samples, std::back_inserter(exact->points));
    for (State& x : exact->points) {
        if (is_at_rest(field, x)) roots.push_back({std::move(x), {}});
    }
}

/// The state with nobody, the one reached when every healthy class is there at first, and those
/// without one population that cannot come back, such as a predator.
void add_extremes(Field& field, const Indices& infected, std::vector<Root>& roots) {
    const State nobody(field.size());
    if (auto root = find_root(field, {}, nobody)) roots.push_back(std::move(*root));
    State everybody = natural_sizes(field);
    for (const std::size_t i : infected) everybody[i] = 0;
    for (const std::size_t i : field.system().tallies()) everybody[i] = 0;
    std::vector<State> guesses{everybody};
    for (const std::size_t i : nonzero(everybody)) {
        State guess = everybody;
        guess[i] = 0;
        if (field.rates(guess)[i] == 0) guesses.push_back(std::move(guess));
    }
    // With more of them, those that lack just one are an arbitrary few of all the states.
    constexpr std::size_t most_left_out = 4;
    if (guesses.size() > 1 + most_left_out) guesses.resize(1);
    for (const State& guess : guesses) {
        if (auto root = find_root_or_edge(field, nonzero(guess), guess))
            roots.push_back(std::move(*root));
    }
}

}  // namespace

std::vector<Root> search_disease_free(Field& field, double end_time, bool use_algebra,
                                      const Cancellation& cancelled) {
    const std::vector<Indices> sets = infected_sets(field.system());
    std::vector<Root> roots;
    if (sets.empty()) return roots;
    if (use_algebra) add_by_algebra(field, sets[0], cancelled, roots);
    for (const Indices& infected : sets) {
        State start = field.start();
        for (const std::size_t i : infected) start[i] = 0;
        std::ranges::move(search_from_orbit(field, start, infected, end_time, cancelled),
                          std::back_inserter(roots));
    }
    add_extremes(field, sets[0], roots);
    return roots;
}

}  // namespace ecophase
