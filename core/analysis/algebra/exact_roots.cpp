#include "core/analysis/algebra/exact_roots.h"

#include <algorithm>

#include "core/analysis/algebra/back_substitution.h"
#include "core/analysis/algebra/rational_function.h"

namespace ecophase {
namespace {

using algebra::Budget;
using algebra::RationalFunction;
using algebra::VariableSet;

/// Roughly a quarter of a second. A face of a built-in model needs a thousandth of it.
constexpr std::size_t operations_per_face = 3'000'000;
/// After this many faces have run out, the rest get a small budget.
constexpr std::size_t most_hard_faces = 3;

class FaceWalk {
public:
    FaceWalk(const System& system, const Cancellation& cancelled)
        : size_(system.size()), positive_(system.non_negative()), cancelled_(cancelled) {}

    /// Decides for each variable from `next` on whether it is zero.
    void walk(const std::vector<RationalFunction>& rates, std::size_t next, VariableSet present) {
        if (next == size_) {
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
        algebra::PolynomialSystem system{present, positive_, {}, {}};
        for (const RationalFunction& rate : rates) {
            if (positive_ && rate.top.has_one_sign()) return;
            system.equations.push_back(rate.top);
            system.nonzero.insert(system.nonzero.end(), rate.bottom.begin(), rate.bottom.end());
        }
        bool settled = true;
        try {
            Budget budget(operations_per_face / (hard_faces_ < most_hard_faces ? 1 : 100));
            for (const algebra::TriangularSet& set : triangulate(std::move(system), budget)) {
                const algebra::Solutions found = back_substitute(set, positive_, size_, budget);
                std::vector<State>& list = set.free == 0 ? roots.points : roots.continuum_samples;
                list.insert(list.end(), found.points.begin(), found.points.end());
                settled = settled && found.complete;
            }
        } catch (const algebra::TooHard&) {
            ++hard_faces_;
            settled = false;
        }
        if (settled) return;
        Indices& face = roots.unsettled_faces.emplace_back();
        for (std::size_t i = 0; i < size_; ++i) {
            if ((present & algebra::only(i)) != 0) face.push_back(i);
        }
    }

    std::size_t size_;
    bool positive_;
    const Cancellation& cancelled_;
    std::size_t hard_faces_ = 0;
};

}  // namespace

std::optional<ExactRoots> exact_roots(const Field& field, const Cancellation& cancelled) {
    const System& system = field.system();
    if (system.size() >= algebra::Monomial::capacity) return std::nullopt;
    std::vector<RationalFunction> rates;
    try {
        Budget budget(operations_per_face);
        for (const Expression& rate : system.rates()) {
            rates.push_back(algebra::to_rational(rate, system.names(), field.values(), budget));
        }
    } catch (const algebra::TooHard&) {
        return std::nullopt;
    }
    FaceWalk faces(system, cancelled);
    faces.walk(rates, 0, 0);
    return std::move(faces.roots);
}

}  // namespace ecophase
