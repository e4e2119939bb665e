#include "core/analysis/algebra/elimination.h"

#include <algorithm>
#include <limits>
#include <utility>

namespace ecophase::algebra {
namespace {

struct Case {
    PolynomialSystem system;
    std::vector<TriangularSet::Link> links;
    /// The variable being eliminated. Staying with it until it is gone ensures progress.
    std::optional<std::size_t> focus;
};

struct Pivot {
    std::size_t equation = 0;
    std::size_t variable = 0;
};

class Elimination {
public:
    explicit Elimination(Budget& budget) : budget_(budget) {}

    std::vector<TriangularSet> run(PolynomialSystem system) {
        pending_.push_back({std::move(system), {}, {}});
        while (!pending_.empty()) {
            Case next = std::move(pending_.back());
            pending_.pop_back();
            solve(next);
        }
        return std::move(solved_);
    }

private:
    /// Removes the factors that are known not to vanish.
    void reduce(Polynomial& p, const std::vector<Polynomial>& nonzero) {
        budget_.spend(p.weight() * (1 + nonzero.size()));
        p.remove_monomial();
        p.remove_content();
        for (const Polynomial& factor : nonzero) {
            while (auto quotient = p.divided_by(factor)) p = std::move(*quotient);
        }
    }

    static bool never_zero(const Polynomial& p, bool positive) {
        return p.terms().size() == 1 || (positive && p.has_one_sign());
    }

    /// False if the system can have no solution.
    bool tidy(PolynomialSystem& system) {
        const auto impossible = [&](const Polynomial& p) { return never_zero(p, system.positive); };
        if (std::ranges::any_of(system.equations, impossible)) return false;
        std::vector<Polynomial> nonzero;
        for (Polynomial& p : system.nonzero) {
            if (p.is_zero()) return false;
            reduce(p, nonzero);
            if (p.terms().size() > 1) nonzero.push_back(std::move(p));
        }
        system.nonzero = std::move(nonzero);
        std::erase_if(system.equations, [](const Polynomial& p) { return p.is_zero(); });
        for (Polynomial& p : system.equations) reduce(p, system.nonzero);
        return std::ranges::none_of(system.equations, impossible);
    }

    /// The lowest degree, and then the least work.
    static Pivot choose(const Case& c) {
        const std::vector<Polynomial>& equations = c.system.equations;
        Pivot best;
        std::pair least(std::numeric_limits<unsigned>::max(), std::size_t{0});
        for (std::size_t v = 0; v < Monomial::capacity; ++v) {
            if ((c.system.unknowns & only(v)) == 0 || c.focus.value_or(v) != v) continue;
            std::size_t all_degrees = 0;
            for (const Polynomial& p : equations) all_degrees += p.degree(v);
            for (std::size_t i = 0; i < equations.size(); ++i) {
                const unsigned degree = equations[i].degree(v);
                if (degree == 0 || degree > least.first) continue;
                const Polynomial lead = equations[i].coefficient(v, degree);
                const std::size_t work = equations[i].terms().size() * (all_degrees - degree + 1) *
                                         lead.terms().size() *
                                         (never_zero(lead, c.system.positive) ? 1 : 4);
                if (std::pair(degree, work) < least) {
                    least = {degree, work};
                    best = {i, v};
                }
            }
        }
        return best;
    }

    void eliminate_step(Case& c) {
        PolynomialSystem& system = c.system;
        const Pivot choice = choose(c);
        const std::size_t v = choice.variable;
        const auto place = system.equations.begin() + static_cast<long>(choice.equation);
        Polynomial pivot = std::move(*place);
        system.equations.erase(place);
        const unsigned degree = pivot.degree(v);
        const Polynomial lead = pivot.coefficient(v, degree);
        const Polynomial tail = pivot.below(v, degree);
        c.focus = v;

        Polynomial unknown_part = lead;
        reduce(unknown_part, system.nonzero);
        if (!never_zero(unknown_part, system.positive) && !never_zero(tail, system.positive)) {
            Case degenerate = c;
            degenerate.system.equations.push_back(tail);
            degenerate.system.equations.push_back(unknown_part);
            pending_.push_back(std::move(degenerate));
        }
        system.nonzero.push_back(std::move(unknown_part));

        for (Polynomial& p : system.equations)
            p = pseudo_remainder(std::move(p), pivot, v, budget_);
        if (mentions(system, v)) {
            system.equations.push_back(std::move(pivot));
            return;
        }
        system.unknowns &= ~only(v);
        if (system.unknowns != 0) {
            for (Polynomial& p : system.nonzero)
                p = pseudo_remainder(std::move(p), pivot, v, budget_);
            if (degree == 1) system.nonzero.push_back(tail);
        }
        c.links.push_back({v, std::move(pivot)});
    }

    static bool mentions(const PolynomialSystem& system, std::size_t v) {
        return std::ranges::any_of(system.equations,
                                   [&](const Polynomial& p) { return p.degree(v) > 0; });
    }

    void solve(Case& c) {
        while (tidy(c.system)) {
            if (c.system.equations.empty()) {
                solved_.push_back(
                    {std::move(c.links), c.system.unknowns, std::move(c.system.nonzero)});
                return;
            }
            if (c.focus && !mentions(c.system, *c.focus)) c.focus.reset();
            eliminate_step(c);
        }
    }

    Budget& budget_;
    std::vector<Case> pending_;
    std::vector<TriangularSet> solved_;
};

}  // namespace

std::vector<TriangularSet> triangulate(PolynomialSystem system, Budget& budget) {
    return Elimination(budget).run(std::move(system));
}

}  // namespace ecophase::algebra
