#include "core/analysis/algebra/back_substitution.h"

#include <algorithm>
#include <bit>

#include "core/analysis/algebra/real_roots.h"

namespace ecophase::algebra {
namespace {

class BackSubstitution {
public:
    BackSubstitution(const TriangularSet& set, bool positive, const State& sizes, Budget& budget)
        : set_(set),
          positive_(positive),
          linear_(std::ranges::all_of(set.links,
                                      [](const TriangularSet::Link& link) {
                                          return link.polynomial.degree(link.variable) == 1;
                                      })),
          budget_(budget),
          sizes_(sizes),
          x_(sizes.size(), real(0)) {}

    Solutions run() {
        choose_free(set_.free);
        const bool decided = linear_ && (std::popcount(set_.free) == 1 || !points_.empty());
        return {points_, set_.free == 0 || decided};
    }

private:
    /// The polynomial as one in `v` alone, with the other variables at their present values.
    std::vector<Real> coefficients(const Polynomial& p, std::size_t v) {
        budget_.spend(4 * p.terms().size());
        std::vector<Real> sums(p.degree(v) + 1, real(0));
        std::vector<Real> magnitudes = sums;
        Real value = real(0);
        for (const Polynomial::Term& term : p.terms()) {
            value = term.coefficient;
            for (std::size_t u = 0; u < x_.size(); ++u) {
                for (unsigned k = 0; u != v && k < term.monomial[u]; ++k) value *= x_[u];
            }
            sums[term.monomial[v]] += value;
            magnitudes[term.monomial[v]] += abs(value);
        }
        for (std::size_t k = 0; k < sums.size(); ++k) {
            if (cancels(sums[k], magnitudes[k])) sums[k] = 0;
        }
        return sums;
    }

    /// The sizes of the roots that have this sign.
    std::vector<Real> roots(std::vector<Real> c, int sign) {
        budget_.spend(4 * c.size() * c.size() * c.size());
        for (std::size_t k = 1; k < c.size(); k += 2) c[k] *= sign;
        return positive_roots(std::move(c));
    }

    [[nodiscard]] std::vector<int> signs() const {
        return positive_ ? std::vector{1} : std::vector{1, -1};
    }

    /// Along linear links a variable changes sign only where a `nonzero` polynomial vanishes, so a
    /// value from each interval between their roots finds every piece.
    std::vector<Real> trial_sizes(std::size_t v, VariableSet unchosen, int sign) {
        for (const TriangularSet::Link& link : set_.links) unchosen |= only(link.variable);
        std::vector<Real> cuts;
        for (const Polynomial& p : set_.nonzero) {
            if ((p.variables() & unchosen) != 0) continue;
            std::ranges::move(roots(coefficients(p, v), sign), std::back_inserter(cuts));
        }
        std::sort(cuts.begin(), cuts.end());
        std::vector<Real> trials{cuts.empty() ? real(0.73 * sizes_[v]) : cuts.front() * 0.53};
        for (std::size_t i = 0; i < cuts.size(); ++i) {
            trials.push_back(i + 1 < cuts.size() ? Real((cuts[i] + cuts[i + 1]) / 2)
                                                 : Real(cuts[i] * 1.9));
        }
        if (!linear_ || std::popcount(set_.free) > 1) {
            for (const double size : {0.31, 2.9, 0.067, 13.0, 3e-3, 310.0, 1e-5, 1e5, 1e-9, 1e9}) {
                trials.push_back(real(size * sizes_[v]));
            }
        }
        return trials;
    }

    void choose_free(VariableSet unchosen) {
        constexpr std::size_t most_trials = 300;
        if (unchosen == 0) {
            ++trials_;
            solve_link(set_.links.size());
            return;
        }
        const auto v = static_cast<std::size_t>(std::countr_zero(unchosen));
        unchosen &= ~only(v);
        for (const int sign : signs()) {
            for (const Real& size : trial_sizes(v, unchosen, sign)) {
                const bool enough = std::popcount(set_.free) > 1 && points_.size() >= 4;
                if (enough || trials_ >= most_trials) return;
                x_[v] = size * sign;
                choose_free(unchosen);
            }
        }
    }

    void solve_link(std::size_t left) {
        if (left == 0) {
            keep_if_valid();
            return;
        }
        const TriangularSet::Link& link = set_.links[left - 1];
        const std::vector<Real> c = coefficients(link.polynomial, link.variable);
        if (c.back() == 0) return;
        for (const int sign : signs()) {
            for (const Real& size : roots(c, sign)) {
                x_[link.variable] = size * sign;
                solve_link(left - 1);
            }
        }
    }

    void keep_if_valid() {
        constexpr std::size_t no_variable = Monomial::capacity - 1;
        for (const Polynomial& p : set_.nonzero) {
            if (coefficients(p, no_variable)[0] == 0) return;
        }
        State& point = points_.emplace_back(x_.size());
        std::ranges::transform(x_, point.begin(), nearest_double);
    }

    const TriangularSet& set_;
    bool positive_;
    bool linear_;
    Budget& budget_;
    const State& sizes_;
    std::vector<Real> x_;
    std::vector<State> points_;
    std::size_t trials_ = 0;
};

}  // namespace

Solutions back_substitute(const TriangularSet& set, bool positive, std::size_t size,
                          Budget& budget) {
    return back_substitute(set, positive, State(size, 1.0), budget);
}

Solutions back_substitute(const TriangularSet& set, bool positive, const State& sizes,
                          Budget& budget) {
    return BackSubstitution(set, positive, sizes, budget).run();
}

}  // namespace ecophase::algebra
