#include "core/analysis/equilibria/equilibria.h"

#include <algorithm>
#include <cmath>

#include "core/analysis/algebra/exact_roots.h"
#include "core/analysis/equilibria/root_search.h"
#include "core/model/applicability.h"
#include "core/model/conservation.h"

namespace ecophase {
namespace {

std::vector<Indices> all_faces(const System& system) {
    if (!system.non_negative()) return {face_of(system, State(system.size()))};
    std::vector<Indices> faces(1);
    for (std::size_t i = 0; i < system.size(); ++i) {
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
    if (!field.system().non_negative()) return false;
    return std::ranges::any_of(face_of(field.system(), x), [&](std::size_t j) {
        State lower = x;
        lower[j] *= 1e-3;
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
        trace_continua();
        assess_points();
        return std::move(result_);
    }

private:
    std::vector<Indices> unsettled_by_algebra() {
        auto exact = options_.use_algebra ? exact_roots(field_, options_.cancelled) : std::nullopt;
        if (!exact) return all_faces(field_.system());
        for (State& x : exact->points) {
            // Algebra takes the limit of a 0/0 one variable at a time; this checks that it exists.
            if (all_finite(field_.rates(x))) roots_.push_back({std::move(x), {}});
        }
        seeds_ = std::move(exact->continuum_samples);
        const bool whole_space = !field_.system().non_negative() && !exact->unsettled_faces.empty();
        return whole_space ? all_faces(field_.system()) : exact->unsettled_faces;
    }

    void search(const std::vector<Indices>& faces) {
        for (const Indices& face : faces) {
            result_.completeness = Completeness::Searched;
            const std::size_t wanted = (field_.system().non_negative() ? 64 : 256) * face.size();
            const std::size_t affordable = std::max<std::size_t>(4, 8000 / faces.size());
            take_searched(
                search_face(field_, face, std::min(wanted, affordable), options_.cancelled));
        }
    }

    void take_searched(std::vector<Root> found) {
        for (Root& root : found) {
            const auto same = [&](const Root& r) { return same_root(field_, r.state, root.state); };
            if (local_dimension(field_, root.state) > 0) {
                seeds_.push_back(root.state);
            } else if (!belongs_to_smaller_face(field_, root.state) &&
                       std::ranges::none_of(roots_, same)) {
                roots_.push_back(std::move(root));
            }
        }
    }

    void trace_continua() {
        constexpr std::size_t most_continua = 24;
        // The largest come first, so that their edges are recognised and not listed again. Among
        // equals, the one of ordinary size comes first.
        std::ranges::stable_sort(seeds_, {}, [&](const State& x) {
            double oddness = 0;
            for (std::size_t i = 0; i < x.size(); ++i) {
                const double relative = 3 * std::abs(x[i]) / typical_size(field_, i);
                if (x[i] != 0) oddness += std::abs(std::log(relative));
            }
            return std::pair(x.size() - nonzero(x).size(), oddness);
        });
        for (const State& seed : seeds_) {
            throw_if_cancelled(options_.cancelled);
            const auto holds_seed = [&](Continuum& c) { return absorb(field_, seed, c); };
            if (result_.continua.size() >= most_continua || !all_finite(field_.rates(seed)) ||
                std::ranges::any_of(result_.continua, holds_seed)) {
                continue;
            }
            const std::size_t dimension = std::max<std::size_t>(1, local_dimension(field_, seed));
            result_.continua.push_back(trace_continuum(field_, seed, dimension));
        }
    }

    void assess_points() {
        std::ranges::sort(roots_, [](const Root& a, const Root& b) {
            const std::size_t in_a = nonzero(a.state).size();
            const std::size_t in_b = nonzero(b.state).size();
            return in_a != in_b ? in_a < in_b : a.state > b.state;
        });
        for (const Root& root : roots_) {
            throw_if_cancelled(options_.cancelled);
            if (!result_.continua.empty() && local_dimension(field_, root.state) > 0) continue;
            result_.points.push_back(assess(field_, root));
        }
    }

    Field& field_;
    const EquilibriumOptions& options_;
    std::vector<Root> roots_;
    std::vector<State> seeds_;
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

Equilibria find_equilibria(Field& field, const EquilibriumOptions& options) {
    if (!field.system().tied()) return Census(field, options).run();
    Field tied = within_totals(field, field.start());
    Equilibria list = Census(tied, options).run();
    // The totals make the end of a continuum look isolated within its own face.
    std::erase_if(list.points, [&](const Equilibrium& point) {
        return std::ranges::any_of(list.continua, [&](Continuum& continuum) {
            return absorb(tied, point.state, continuum);
        });
    });
    for (Equilibrium& point : list.points) point = assess(field, root_within(point.state, 1e-13));
    for (Continuum& continuum : list.continua)
        continuum.sample = assess(field, root_within(continuum.sample.state, 1e-13));
    return list;
}

}  // namespace ecophase
