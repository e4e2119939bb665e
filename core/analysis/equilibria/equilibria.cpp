#include "core/analysis/equilibria/equilibria.h"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "core/analysis/algebra/exact_roots.h"
#include "core/analysis/equilibria/disease_free.h"
#include "core/analysis/equilibria/root_search.h"
#include "core/analysis/equilibria/switch_rests.h"
#include "core/model/applicability.h"
#include "core/model/conservation.h"
#include "core/model/natural_sizes.h"
#include "core/model/switches.h"

namespace ecophase {
namespace {

std::vector<Indices> all_faces(const System& system) {
    if (!system.non_negative()) return {face_of(system, State(system.size()))};
    std::vector<Indices> faces(1);
    for (std::size_t i = 0; i < system.size(); ++i) {
        if (system.is_tally(i)) continue;
        for (std::size_t k = 0, known = faces.size(); k < known; ++k) {
            Indices larger = faces[k];
            larger.push_back(i);
            faces.push_back(std::move(larger));
        }
    }
    return faces;
}

/// At a threshold, rounding lets a search stop just off the smaller face that holds the root.
bool belongs_to_smaller_face(Field& field, const State& x) {
    // A true coordinate cannot shrink by this factor and leave every rate at zero.
    constexpr double shrink = 1e-3;
    if (!field.system().non_negative()) return false;
    return std::ranges::any_of(face_of(field.system(), x), [&](std::size_t j) {
        State lower = x;
        lower[j] *= shrink;
        return is_at_rest(field, lower);
    });
}

class Census {
public:
    Census(Field& field, const EquilibriumOptions& options) : field_(field), options_(options) {}

    Equilibria run() {
        const System& system = field_.system();
        if (!applies(system, Analysis::Equilibria)) return {{}, {}, Completeness::NotApplicable};
        if (!applies(system, Analysis::AllFaces)) {
            result_.completeness = Completeness::FromOrbit;
            take_searched(search_from_orbit(field_, options_.end_time, options_.cancelled));
        } else {
            search(unsettled_by_algebra());
        }
        if (result_.completeness != Completeness::Proved) {
            take_searched(search_disease_free(field_, options_.end_time, options_.use_algebra,
                                              options_.cancelled));
        }
        if (options_.on_switches) take_rests_on_switches();
        trace_continua();
        assess_points();
        return std::move(result_);
    }

private:
    /// A point of a continuum.
    struct Seed {
        State state;
        std::size_t dimension = 1;
    };

    void give_up_proof(ProofGap gap) {
        if (result_.completeness != Completeness::Proved) return;
        result_.completeness = Completeness::Searched;
        result_.gap = gap;
    }

    std::vector<Indices> unsettled_by_algebra() {
        auto exact = options_.use_algebra ? exact_roots(field_, options_.cancelled) : std::nullopt;
        if (!exact) {
            give_up_proof(ProofGap::NotRational);
            return all_faces(field_.system());
        }
        // Algebra takes the limit of a 0/0 one variable at a time; this checks that it exists.
        const auto defined = [&](const State& x) { return all_finite(field_.rates(x)); };
        for (State& x : exact->points) {
            if (defined(x)) roots_.push_back({std::move(x), {}});
        }
        for (std::size_t k = 0; k < exact->continuum_samples.size(); ++k) {
            const State& x = exact->continuum_samples[k];
            if (!defined(x)) continue;
            const std::size_t known = exact->sample_dimensions[k];
            seeds_.push_back(
                {x, known > 0 ? known : std::max<std::size_t>(1, local_dimension(field_, x))});
        }
        if (!exact->unsettled_faces.empty()) give_up_proof(ProofGap::Unfinished);
        if (exact->rounded) give_up_proof(ProofGap::RoundedConstant);
        const bool whole_space = !field_.system().non_negative() && !exact->unsettled_faces.empty();
        return whole_space ? all_faces(field_.system()) : exact->unsettled_faces;
    }

    void search(const std::vector<Indices>& faces) {
        constexpr std::size_t starts_in_all = 8000;
        for (const Indices& face : faces) {
            const std::size_t wanted = (field_.system().non_negative() ? 64 : 256) * face.size();
            const std::size_t affordable = std::max<std::size_t>(4, starts_in_all / faces.size());
            take_searched(
                search_face(field_, face, std::min(wanted, affordable), options_.cancelled));
        }
    }

    void take_searched(std::vector<Root> found) {
        for (Root& root : found) {
            const auto same = [&](const Root& r) { return same_root(field_, r.state, root.state); };
            if (std::ranges::any_of(roots_, same)) continue;
            if (const std::size_t dimension = local_dimension(field_, root.state); dimension > 0) {
                seeds_.push_back({root.state, dimension});
            } else if (!belongs_to_smaller_face(field_, root.state)) {
                roots_.push_back(std::move(root));
            }
        }
    }

    void take_rests_on_switches() {
        for (const Equilibrium& point : rests_on_switches(field_, options_))
            roots_.push_back(root_within(point.state, polished_error));
    }

    void trace_continua() {
        constexpr std::size_t most_continua = 24;
        if (seeds_.empty()) return;
        // The largest come first, so that their edges are recognised and not listed again. Among
        // equals, the one of ordinary size comes first.
        const State sizes = natural_sizes(field_);
        std::ranges::stable_sort(seeds_, {}, [&](const Seed& seed) {
            const Indices present = nonzero(seed.state);
            double oddness = 0;
            for (const std::size_t i : present)
                oddness += std::abs(std::log(std::abs(seed.state[i]) / sizes[i]));
            return std::tuple(sizes.size() - seed.dimension, sizes.size() - present.size(),
                              oddness);
        });
        for (const Seed& seed : seeds_) {
            throw_if_cancelled(options_.cancelled);
            const auto holds_seed = [&](Continuum& c) { return absorb(field_, seed.state, c); };
            if (std::ranges::any_of(result_.continua, holds_seed)) continue;
            if (result_.continua.size() >= most_continua) {
                give_up_proof(ProofGap::Unfinished);
                if (has_infection(seed.state) || result_.continua.size() >= 2 * most_continua)
                    continue;
            }
            result_.continua.push_back(trace_continuum(field_, seed.state, seed.dimension));
        }
    }

    [[nodiscard]] bool has_infection(const State& x) const {
        const System& system = field_.system();
        return std::ranges::any_of(nonzero(x), [&](std::size_t i) {
            return system.model().is_infected(system.names()[i]);
        });
    }

    void assess_points() {
        std::ranges::sort(roots_, [](const Root& a, const Root& b) {
            const std::size_t in_a = nonzero(a.state).size();
            const std::size_t in_b = nonzero(b.state).size();
            return in_a != in_b ? in_a < in_b : a.state > b.state;
        });
        for (const Root& root : roots_) {
            throw_if_cancelled(options_.cancelled);
            // In the real domain a point can be where curves cross, and their tracing stops short.
            const auto holds = [&](const Continuum& c) {
                return !field_.system().non_negative() || lies_on(field_, root.state, c);
            };
            if (std::ranges::any_of(result_.continua, holds) &&
                local_dimension(field_, root.state) > 0)
                continue;
            result_.points.push_back(options_.judged ? assess(field_, root)
                                                     : Equilibrium{root.state});
        }
    }

    Field& field_;
    const EquilibriumOptions& options_;
    std::vector<Root> roots_;
    std::vector<Seed> seeds_;
    Equilibria result_;
};

}  // namespace

std::string_view name_of(Completeness completeness) {
    switch (completeness) {
    case Completeness::Proved: return "proved";
    case Completeness::Searched: return "searched";
    case Completeness::FromOrbit: return "from-orbit";
    case Completeness::NotApplicable: break;
    }
    return "not-applicable";
}

std::string_view name_of(ProofGap gap) {
    switch (gap) {
    case ProofGap::NotRational: return "not-rational";
    case ProofGap::Unfinished: return "unfinished";
    case ProofGap::RoundedConstant: return "rounded-constant";
    case ProofGap::None: break;
    }
    return "none";
}

std::vector<Equilibrium> rests_on_switches(Field& field, const EquilibriumOptions& options) {
    std::vector<Equilibrium> points;
    if (!has_switches(field.system()) || !applies(field.system(), Analysis::PlainFlow) ||
        !applies(field.system(), Analysis::AllFaces))
        return points;
    for (const auto& system : sliding_systems(field.system())) {
        Values values = field.values();
        values[system->names().back()] = system->model().variables.back().value;
        Field mixed(system, values);
        for (Equilibrium& found : find_equilibria(mixed, {options.end_time, options.use_algebra,
                                                          options.cancelled, false})
                                      .points) {
            found.state.pop_back();
            const auto same = [&](const Equilibrium& known) {
                return same_root(field, known.state, found.state);
            };
            Equilibrium point = assess(field, root_within(found.state, polished_error));
            if (point.on_switch && std::ranges::none_of(points, same))
                points.push_back(std::move(point));
        }
    }
    return points;
}

Equilibria find_equilibria(Field& field, const EquilibriumOptions& options) {
    if (!field.system().tied()) return Census(field, options).run();
    Field tied = within_totals(field, field.start());
    Equilibria list = Census(tied, options).run();
    // The totals make the end of a continuum look isolated within its own face.
    std::erase_if(list.points, [&](const Equilibrium& point) {
        return !field.system().conservation_laws().empty() &&
               std::ranges::any_of(list.continua, [&](Continuum& continuum) {
                   return absorb(tied, point.state, continuum);
               });
    });
    for (Equilibrium& point : list.points)
        point = assess(field, root_within(point.state, polished_error));
    for (Continuum& continuum : list.continua)
        continuum.sample = assess(field, root_within(continuum.sample.state, polished_error));
    return list;
}

}  // namespace ecophase
