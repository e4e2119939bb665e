#include "core/analysis/algebra/back_substitution.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstdlib>
#include <iterator>
#include <utility>

#include "core/analysis/algebra/root_isolation.h"

namespace ecophase::algebra {
namespace {

/// A free variable, and the polynomials in it and the earlier ones whose roots cut its axis.
struct FreeAxis {
    std::size_t variable = 0;
    std::vector<Polynomial> cuts;
};

class BackSubstitution {
public:
    BackSubstitution(const TriangularSet& set, bool positive, const State& sizes, Budget& budget)
        : set_(set),
          sides_(positive ? std::vector{1} : std::vector{1, -1}),
          sizes_(sizes),
          budget_(budget),
          point_(budget) {}

    Solutions run() {
        order_links();
        if (set_.free != 0) project();
        advance(0);
        return std::move(found_);
    }

private:
    /// The links that no free variable enters are solved before those are chosen.
    void order_links() {
        for (auto link = set_.links.rbegin(); link != set_.links.rend(); ++link) {
            const bool fixed =
                (link->polynomial.variables() & ~(fixed_ | only(link->variable))) == 0;
            (fixed ? before_ : after_).push_back(&*link);
            if (fixed) fixed_ |= only(link->variable);
        }
    }

    void add_cut(Polynomial p, std::vector<Polynomial>& cuts) const {
        p.remove_monomial();
        p.remove_content();
        const bool never_zero = p.terms().size() < 2 || (sides_.size() == 1 && p.has_one_sign());
        if (!never_zero && std::ranges::count(cuts, p) == 0) cuts.push_back(std::move(p));
    }

    /// Along linear links a variable changes sign only where a `nonzero` polynomial vanishes, so a
    /// point from each open cell that those leave finds every piece. The cells are those of a
    /// cylindrical decomposition: the roots of linear polynomials keep their order until one passes
    /// zero, infinity or another. With higher degrees the sample proves nothing.
    void project() {
        exhaustive_ = std::ranges::all_of(after_, [](const TriangularSet::Link* link) {
            return link->polynomial.degree(link->variable) == 1;
        });
        std::vector<Polynomial> left;
        for (const Polynomial& p : set_.nonzero) {
            if ((p.variables() & ~(set_.free | fixed_)) == 0) add_cut(p, left);
        }
        for (VariableSet free = set_.free; free != 0;) {
            const auto v = static_cast<std::size_t>(std::bit_width(free) - 1);
            free &= ~only(v);
            FreeAxis axis{v, {}};
            const auto holds_v = [v](const Polynomial& p) { return p.degree(v) > 0; };
            std::ranges::copy_if(left, std::back_inserter(axis.cuts), holds_v);
            std::erase_if(left, holds_v);
            if (free != 0) add_shadows(axis, left);
            axes_.insert(axes_.begin(), std::move(axis));
        }
    }

    void add_shadows(const FreeAxis& axis, std::vector<Polynomial>& shadows) {
        const std::size_t v = axis.variable;
        for (auto p = axis.cuts.begin(); p != axis.cuts.end(); ++p) {
            if (p->degree(v) > 1) {
                exhaustive_ = false;
                continue;
            }
            add_cut(p->coefficient(v, 0), shadows);
            add_cut(p->coefficient(v, 1), shadows);
            for (auto other = axis.cuts.begin(); other != p; ++other)
                add_cut(pseudo_remainder(*other, *p, v, budget_), shadows);
        }
    }

    void advance(std::size_t step) {
        const std::size_t all_chosen = before_.size() + axes_.size();
        if (step == all_chosen) ++trials_;
        if (step < before_.size()) {
            solve_link(*before_[step], step);
        } else if (step < all_chosen) {
            choose_free(axes_[step - before_.size()], step);
        } else if (step < all_chosen + after_.size()) {
            solve_link(*after_[step - all_chosen], step);
        } else {
            keep_if_valid();
        }
    }

    void choose_free(const FreeAxis& axis, std::size_t step) {
        constexpr std::size_t most_trials = 300;
        constexpr std::size_t enough_of_a_surface = 4;
        const auto& [v, cuts] = axis;
        found_.complete = found_.complete && exhaustive_;
        for (const int side : sides_) {
            std::vector<Ball> values = values_between_roots(point_, cuts, v, side, sizes_[v]);
            // Where the cuts do not tell all, sizes from far below the variable's to far above.
            for (const double factor :
                 {0.31, 2.9, 0.067, 13.0, 3e-3, 310.0, 1e-5, 1e5, 1e-9, 1e9}) {
                if (!exhaustive_) values.emplace_back(factor * side * sizes_[v]);
            }
            for (const Ball& value : values) {
                if (trials_ >= most_trials || (!exhaustive_ && axes_.size() > 1 &&
                                               found_.points.size() >= enough_of_a_surface)) {
                    found_.complete = false;
                    return;
                }
                point_.push(exact_coordinate(v, value));
                advance(step + 1);
                point_.pop();
            }
        }
    }

    void solve_link(const TriangularSet::Link& link, std::size_t step) {
        const auto& [v, p] = link;
        // Where the lead vanishes, the solutions belong to another triangular set.
        if (point_.sign(p.coefficient(v, p.degree(v))) == 0) return;
        for (const int side : sides_) {
            for (Coordinate& root : isolate_roots(point_, p, v, side)) {
                point_.push(std::move(root));
                advance(step + 1);
                point_.pop();
            }
        }
    }

    void keep_if_valid() {
        // A few more than a double has, so that a coordinate which is a double comes out as that.
        constexpr long output_bits = 64;
        // Sizes beyond 2 to this power, or its inverse, do not fit a double.
        constexpr long largest_exponent = 990;
        for (const Polynomial& p : set_.nonzero) {
            if (!(sides_.size() == 1 && p.has_one_sign()) && point_.sign(p) == 0) return;
        }
        const auto sharp = [](const Coordinate& c) { return c.value.has_bits(output_bits); };
        while (!std::ranges::all_of(point_.coordinates(), sharp)) point_.sharpen();
        State x(sizes_.size());
        for (const Coordinate& c : point_.coordinates()) {
            if (std::abs(c.value.ceiling()) > largest_exponent) {
                found_.complete = false;
                return;
            }
            x[c.variable] = nearest_double(c.value.rounded_centre(2 * output_bits));
        }
        found_.points.push_back(std::move(x));
    }

    const TriangularSet& set_;
    std::vector<int> sides_;
    const State& sizes_;
    Budget& budget_;
    AlgebraicPoint point_;
    std::vector<const TriangularSet::Link*> before_;
    std::vector<FreeAxis> axes_;
    std::vector<const TriangularSet::Link*> after_;
    VariableSet fixed_ = 0;
    bool exhaustive_ = true;
    std::size_t trials_ = 0;
    Solutions found_;
};

}  // namespace

Solutions back_substitute(const TriangularSet& set, bool positive, std::size_t size,
                          Budget& budget) {
    return back_substitute(set, positive, State(size, 1.0), budget);
}

Solutions back_substitute(const TriangularSet& set, bool positive, const State& sizes,
                          Budget& budget) {
    assert(sizes.size() < Monomial::capacity);
    return BackSubstitution(set, positive, sizes, budget).run();
}

}  // namespace ecophase::algebra
