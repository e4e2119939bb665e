#pragma once

#include <map>
#include <optional>
#include <vector>

#include "core/model/system.h"

/// The equations with every bracket multiplied out, so that what is read from them does not hang
/// on how they were factored. Like terms are not collected: 2 I − I is a gain and a loss.
namespace ecophase {

/// Exponents, by the number of an atom: a symbol, or a part that cannot be multiplied out.
using Factors = std::map<std::size_t, int>;

/// coefficient × parameters × variables
struct RateTerm {
    /// The variable in whose equation it stands.
    std::size_t row = 0;
    double coefficient = 1;
    Factors parameters;
    /// The atoms that hold a variable.
    Factors variables;
    /// The variables that it holds, and those without which it vanishes.
    Indices involves;
    Indices needs;
    /// Its place in `RateTerms::written`.
    std::size_t written = 0;
    /// Terms of the same bracket with a rate in front, as in β (1 − u), share a number above zero.
    std::size_t bracket = 0;
    /// So do those of one difference of parameters, as in (b − d) N / K.
    std::size_t difference = 0;

    [[nodiscard]] bool gain() const { return coefficient > 0; }
};

class RateTerms {
public:
    /// It assumes that no parameter is negative. `zeros` is put into the equations first.
    explicit RateTerms(const System& system, const Substitutions& zeros = {});

    [[nodiscard]] const System& system() const { return system_; }
    /// Simpler terms come first, so that a term follows any of which it is a multiple.
    [[nodiscard]] const std::vector<RateTerm>& of(std::size_t row) const { return rows_[row]; }
    /// The terms of an equation as its author wrote them. A loss is a negation.
    [[nodiscard]] const std::vector<Expression>& written(std::size_t row) const {
        return written_[row];
    }
    /// The terms, of any equation, with the same `variables` as this one. It is among them.
    [[nodiscard]] const std::vector<const RateTerm*>& like(const RateTerm& term) const {
        return alike_.at(term.variables);
    }

    /// A loss is a negation.
    [[nodiscard]] Expression formula(const RateTerm& term) const;
    /// The coefficient times the parameters: at values with no relation among them, or at the
    /// model's own.
    [[nodiscard]] double generic_rate(const RateTerm& term) const;
    [[nodiscard]] double default_rate(const RateTerm& term) const;

    /// True if the term has every factor of `base`, and a rate in common with it that shows the
    /// likeness to be no accident: u β S I of β S I, but not β I of a bare I.
    [[nodiscard]] bool derives_from(const RateTerm& term, const RateTerm& base) const;
    /// True for the lesser part of one rate of meeting, as d is in (b − d) N I / K. Births and
    /// deaths of single individuals stay apart.
    [[nodiscard]] bool nets_with(const RateTerm& term, const RateTerm& base) const;
    /// True for a term that only scales down another of its equation, as −u β S I does β S I.
    [[nodiscard]] bool is_discount(const RateTerm& term) const;

    RateTerms(const RateTerms&) = delete;
    RateTerms& operator=(const RateTerms&) = delete;
    ~RateTerms() = default;

private:
    class Expander;

    struct Atom {
        Expression formula;
        Indices involves;
        Indices needs;
        double generic = 0;
        double at_defaults = 0;
    };

    const System& system_;
    std::vector<Atom> atoms_;
    std::vector<std::vector<Expression>> written_;
    std::vector<std::vector<RateTerm>> rows_;
    /// For each equation, the parameters that multiply all of it, as a time scale does.
    std::vector<Factors> common_;
    std::map<Factors, std::vector<const RateTerm*>> alike_;
};

/// True if `factors` holds each of `part`, at least as often.
bool includes(const Factors& factors, const Factors& part);

/// Equal but for the rounding of a few products.
bool nearly_equal(double a, double b);

/// True if the two add up to nothing.
bool cancel(const RateTerm& a, const RateTerm& b);

/// The terms of a sum, with no bracket opened. One that is subtracted is a negation.
std::vector<Expression> summands(const Expression& sum);

}  // namespace ecophase
