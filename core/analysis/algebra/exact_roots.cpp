#include "core/analysis/algebra/exact_roots.h"

#include <algorithm>
#include <bit>
#include <limits>
#include <string>
#include <utility>

#include "core/analysis/algebra/back_substitution.h"
#include "core/analysis/algebra/rational_function.h"
#include "core/model/natural_sizes.h"

namespace ecophase {
namespace {

using algebra::Budget;
using algebra::RationalFunction;
using algebra::VariableSet;

/// Roughly a quarter of a second. A face of a built-in model needs a thousandth of it.
constexpr std::size_t operations_per_face = 3'000'000;
/// After this many faces have run out, the rest get a small budget.
constexpr std::size_t most_hard_faces = 3;

/// Algebra numbers only the variables that may be present: its variable k is `variables[k]`.
class FaceWalk {
public:
    FaceWalk(const Field& field, Indices variables, std::size_t most_faces,
             const Cancellation& cancelled)
        : size_(field.size()),
          variables_(std::move(variables)),
          positive_(field.system().non_negative()),
          faces_left_(most_faces),
          cancelled_(cancelled) {
        const State sizes = natural_sizes(field);
        for (const std::size_t i : variables_) sizes_.push_back(sizes[i]);
    }

    /// Decides for each variable from `next` on whether it is zero. Throws TooHard after too many
    /// faces.
    void walk(const std::vector<RationalFunction>& rates, std::size_t next, VariableSet present) {
        const auto never_rests = [&](const RationalFunction& rate) {
            const auto decided = [&](const algebra::Polynomial& p) {
                return p.variables() >> next == 0;
            };
            return rate.top.has_one_sign() && decided(rate.top) &&
                   std::ranges::all_of(rate.bottom, decided);
        };
        if (positive_ && std::ranges::any_of(rates, never_rests)) return;
        if (next == variables_.size()) {
            solve(rates, present);
            return;
        }
        std::vector<RationalFunction> restricted;
        for (const RationalFunction& rate : rates) {
            auto limit = at_zero(rate, next);
            if (!limit) break;
            restricted.push_back(std::move(*limit));
        }
        if (restricted.size() == rates.size()) walk(restricted, next + 1, present);
        walk(rates, next + 1, present | algebra::only(next));
    }

    ExactRoots roots;

private:
    void solve(const std::vector<RationalFunction>& rates, VariableSet present) {
        throw_if_cancelled(cancelled_);
        if (faces_left_-- == 0) throw algebra::TooHard();
        algebra::PolynomialSystem system{present, positive_, {}, {}};
        for (const RationalFunction& rate : rates) {
            system.equations.push_back(rate.top);
            system.nonzero.insert(system.nonzero.end(), rate.bottom.begin(), rate.bottom.end());
        }
        bool settled = true;
        try {
            Budget budget(operations_per_face / (hard_faces_ < most_hard_faces ? 1 : 100));
            for (const algebra::TriangularSet& set : triangulate(std::move(system), budget)) {
                const algebra::Solutions found = back_substitute(set, positive_, sizes_, budget);
                keep(found, static_cast<std::size_t>(std::popcount(set.free)));
                settled = settled && found.complete;
            }
        } catch (const algebra::TooHard&) {
            ++hard_faces_;
            settled = false;
        }
        if (settled) return;
        Indices& face = roots.unsettled_faces.emplace_back();
        for (std::size_t k = 0; k < variables_.size(); ++k) {
            if ((present & algebra::only(k)) != 0) face.push_back(variables_[k]);
        }
    }

    void keep(const algebra::Solutions& found, std::size_t dimension) {
        for (const State& point : found.points) {
            State& x =
                (dimension == 0 ? roots.points : roots.continuum_samples).emplace_back(size_);
            for (std::size_t k = 0; k < variables_.size(); ++k) x[variables_[k]] = point[k];
            if (dimension > 0) roots.sample_dimensions.push_back(found.complete ? dimension : 0);
        }
    }

    std::size_t size_;
    Indices variables_;
    State sizes_;
    bool positive_;
    std::size_t faces_left_;
    const Cancellation& cancelled_;
    std::size_t hard_faces_ = 0;
};

}  // namespace

std::optional<ExactRoots> exact_roots(const Field& field, const Cancellation& cancelled) {
    return exact_roots_without(field, {}, std::numeric_limits<std::size_t>::max(), cancelled);
}

std::optional<ExactRoots> exact_roots_without(const Field& field, const Indices& absent,
                                              std::size_t most_faces,
                                              const Cancellation& cancelled) {
    const System& system = field.system();
    Indices variables;
    std::vector<std::string> names;
    Substitutions zeros;
    for (std::size_t i = 0; i < system.size(); ++i) {
        if (has(absent, i)) {
            zeros[system.names()[i]] = Expression(0);
        } else if (!system.is_tally(i)) {
            variables.push_back(i);
            names.push_back(system.names()[i]);
        }
    }
    if (variables.size() >= algebra::Monomial::capacity) return std::nullopt;
    try {
        Budget budget(operations_per_face);
        std::vector<Expression> formulas;
        for (std::size_t i = 0; i < system.size(); ++i) {
            const Expression& rate = system.rates()[i];
            if (!system.is_tally(i))
                formulas.push_back(zeros.empty() ? rate : substitute(rate, zeros));
        }
        const auto rates = algebra::to_rationals(formulas, names, field.values(), budget);
        FaceWalk faces(field, std::move(variables), most_faces, cancelled);
        faces.walk(rates, 0, 0);
        faces.roots.rounded = std::ranges::any_of(rates, &RationalFunction::rounded);
        return std::move(faces.roots);
    } catch (const algebra::TooHard&) {
        return std::nullopt;
    }
}

}  // namespace ecophase
