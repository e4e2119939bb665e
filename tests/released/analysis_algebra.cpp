#include "tests/released/frozen.h"

#include "core/analysis/algebra/back_substitution.h"
namespace ecophase::algebra {
static_assert(begins_with<&algebra::Solutions::points, &algebra::Solutions::complete>);
GIVES(algebra::Solutions::points, std::vector<State>);
GIVES(algebra::Solutions::complete, bool);
GIVES(algebra::back_substitute(of<const algebra::TriangularSet&>(), of<bool>(), of<std::size_t>(),
                               of<algebra::Budget&>()),
      algebra::Solutions);
}  // namespace ecophase::algebra

#include "core/analysis/algebra/elimination.h"
namespace ecophase::algebra {
static_assert(
    begins_with<&algebra::PolynomialSystem::unknowns, &algebra::PolynomialSystem::positive,
                &algebra::PolynomialSystem::equations, &algebra::PolynomialSystem::nonzero>);
GIVES(algebra::PolynomialSystem::unknowns, algebra::VariableSet);
GIVES(algebra::PolynomialSystem::positive, bool);
GIVES(algebra::PolynomialSystem::equations, std::vector<Polynomial>);
GIVES(algebra::PolynomialSystem::nonzero, std::vector<Polynomial>);
static_assert(begins_with<&algebra::TriangularSet::links, &algebra::TriangularSet::free,
                          &algebra::TriangularSet::nonzero>);
GIVES(algebra::TriangularSet::links, std::vector<algebra::TriangularSet::Link>);
GIVES(algebra::TriangularSet::free, algebra::VariableSet);
GIVES(algebra::TriangularSet::nonzero, std::vector<Polynomial>);
static_assert(begins_with<&algebra::TriangularSet::Link::variable,
                          &algebra::TriangularSet::Link::polynomial>);
GIVES(algebra::TriangularSet::Link::variable, std::size_t);
GIVES(algebra::TriangularSet::Link::polynomial, algebra::Polynomial);
GIVES(algebra::triangulate(of<algebra::PolynomialSystem>(), of<algebra::Budget&>()),
      std::vector<TriangularSet>);
}  // namespace ecophase::algebra

#include "core/analysis/algebra/polynomial.h"
namespace ecophase::algebra {
GIVES(of<const algebra::TooHard&>().what(), const char*);
static_assert(is<algebra::VariableSet, std::uint32_t>);
GIVES(algebra::only(of<std::size_t>()), algebra::VariableSet);
static_assert(is<decltype(algebra::Monomial::capacity), const std::size_t>);
static_assert(is<decltype(algebra::Monomial::max_exponent), const unsigned int>);
static_assert(std::is_constructible_v<algebra::Monomial>);
static_assert(std::is_constructible_v<algebra::Monomial, std::size_t, unsigned int>);
GIVES(of<const algebra::Monomial&>().operator[](of<std::size_t>()), unsigned int);
GIVES(of<const algebra::Monomial&>().operator*(of<const algebra::Monomial&>()), algebra::Monomial);
GIVES(of<const algebra::Monomial&>().operator/(of<const algebra::Monomial&>()), algebra::Monomial);
GIVES(of<const algebra::Monomial&>().divides(of<const algebra::Monomial&>()), bool);
static_assert(
    begins_with<&algebra::Polynomial::Term::monomial, &algebra::Polynomial::Term::coefficient>);
GIVES(algebra::Polynomial::Term::monomial, algebra::Monomial);
GIVES(algebra::Polynomial::Term::coefficient, mpz_class);
GIVES(of<const algebra::Polynomial::Term&>().operator==(of<const algebra::Polynomial::Term&>()),
      bool);
static_assert(std::is_constructible_v<algebra::Polynomial>);
static_assert(std::is_constructible_v<algebra::Polynomial, const mpz_class&>);
static_assert(std::is_constructible_v<algebra::Polynomial, const mpz_class&, algebra::Monomial>);
GIVES(of<const algebra::Polynomial&>().terms(), const std::vector<algebra::Polynomial::Term>&);
GIVES(of<const algebra::Polynomial&>().is_zero(), bool);
GIVES(of<const algebra::Polynomial&>().variables(), algebra::VariableSet);
GIVES(of<const algebra::Polynomial&>().degree(of<std::size_t>()), unsigned int);
GIVES(of<const algebra::Polynomial&>().lowest_degree(of<std::size_t>()), unsigned int);
GIVES(of<const algebra::Polynomial&>().coefficient(of<std::size_t>(), of<unsigned int>()),
      algebra::Polynomial);
GIVES(of<const algebra::Polynomial&>().has_one_sign(), bool);
GIVES(of<const algebra::Polynomial&>().weight(), std::size_t);
GIVES(of<algebra::Polynomial&>().remove_content(), mpz_class);
GIVES(of<algebra::Polynomial&>().remove_monomial(), algebra::Monomial);
GIVES(of<const algebra::Polynomial&>().divided_by(of<const algebra::Polynomial&>()),
      std::optional<Polynomial>);
GIVES(of<const algebra::Polynomial&>().operator+(of<const algebra::Polynomial&>()),
      algebra::Polynomial);
GIVES(of<const algebra::Polynomial&>().operator-(of<const algebra::Polynomial&>()),
      algebra::Polynomial);
GIVES(of<const algebra::Polynomial&>().operator*(of<const algebra::Polynomial&>()),
      algebra::Polynomial);
GIVES(of<const algebra::Polynomial&>().operator==(of<const algebra::Polynomial&>()), bool);
static_assert(std::is_constructible_v<algebra::Budget, std::size_t>);
GIVES(of<algebra::Budget&>().spend(of<std::size_t>()), void);
GIVES(of<algebra::Budget&>().multiply(of<const algebra::Polynomial&>(),
                                      of<const algebra::Polynomial&>()),
      algebra::Polynomial);
}  // namespace ecophase::algebra

#include "core/analysis/algebra/rational_function.h"
namespace ecophase::algebra {
static_assert(begins_with<&algebra::RationalFunction::top, &algebra::RationalFunction::number,
                          &algebra::RationalFunction::bottom>);
GIVES(algebra::RationalFunction::top, algebra::Polynomial);
GIVES(algebra::RationalFunction::number, mpz_class);
GIVES(algebra::RationalFunction::bottom, std::vector<Polynomial>);
GIVES(algebra::to_rational(of<const Expression&>(), of<const std::vector<std::string>&>(),
                           of<const Values&>(), of<algebra::Budget&>()),
      algebra::RationalFunction);
GIVES(algebra::at_zero(of<const algebra::RationalFunction&>(), of<std::size_t>()),
      std::optional<RationalFunction>);
}  // namespace ecophase::algebra

#include "core/analysis/algebra/real_roots.h"
namespace ecophase::algebra {
static_assert(is<algebra::Real, mpf_class>);
GIVES(algebra::nearest_double(of<const algebra::Real&>()), double);
GIVES(algebra::cancels(of<const algebra::Real&>(), of<const algebra::Real&>()), bool);
GIVES(algebra::positive_roots(of<std::vector<Real>>()), std::vector<Real>);
}  // namespace ecophase::algebra
