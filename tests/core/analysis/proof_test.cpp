#include <algorithm>
#include <cmath>
#include <random>

#include "core/analysis/algebra/exact_roots.h"
#include "core/analysis/algebra/root_isolation.h"
#include "core/analysis/equilibria/equilibria.h"
#include "tests/support/models.h"

namespace ecophase::testing {
namespace {

using algebra::Ball;
using algebra::Monomial;
using algebra::Polynomial;

/// The roots of a system that algebra must settle, sorted.
std::vector<State> proved_roots(const std::vector<Equation>& equations,
                                Domain domain = Domain::NonNegative) {
    ExactRoots roots = exact_roots(field_of(equations, domain), {}).value_or(ExactRoots{{}, {{}}});
    EXPECT_TRUE(roots.unsettled_faces.empty() && roots.continuum_samples.empty());
    std::ranges::sort(roots.points);
    return roots.points;
}

bool encloses(const Ball& ball, const mpq_class& exact) {
    return (ball * Ball(exact.get_den()) - Ball(exact.get_num())).sign() == 0;
}

TEST(Proof, BallsContainTheExactResult) {
    constexpr long bits = 20;
    std::minstd_rand random(1);  // NOLINT(cert-msc51-cpp): the test must be repeatable
    for (int trial = 0; trial < 200; ++trial) {
        Ball ball(1.0);
        mpq_class exact = 1;
        for (int step = 0; step < 6; ++step) {
            const mpz_class top = static_cast<long>(random() % 2001) * 2 - 2001;
            const mpz_class bottom = static_cast<long>(random() % 999) + 1;
            const Ball other = Ball(top).divided_by(Ball(bottom), bits);
            const mpq_class value = mpq_class(top) / bottom;
            switch (random() % 3) {
            case 0: ball += other, exact += value; break;
            case 1: ball *= other, exact *= value; break;
            default: ball = ball.divided_by(other, bits), exact /= value;
            }
            ball.trim(bits);
            ASSERT_TRUE(encloses(ball, exact));
        }
        EXPECT_FALSE(encloses(ball, 2 * exact) && ball.has_bits(4));
    }
}

TEST(Proof, SignsAreExactAtNestedRoots) {
    algebra::Budget budget(1'000'000);
    algebra::AlgebraicPoint point(budget);
    const Polynomial x(1, Monomial(0, 1));
    const Polynomial y(1, Monomial(1, 1));
    const auto number = [](const mpz_class& n) { return Polynomial(n); };
    point.push(isolate_roots(point, x * x - number(2), 0, 1).at(0));
    // y = -√(3 + 2√2) = -1 - √2.
    point.push(isolate_roots(point, y * y - number(3) - number(2) * x, 1, -1).at(0));
    const Polynomial zero = y + x + number(1);
    EXPECT_EQ(point.sign(zero), 0);
    EXPECT_EQ(point.sign(y - x - number(1)), -1);
    const Polynomial huge = number(mpz_class(1) << 1000);
    EXPECT_EQ(point.sign(huge * zero + number(1)), 1);
    EXPECT_EQ(point.sign(huge * zero - number(1)), -1);
}

TEST(Proof, NoCancellationIsTakenForZero) {
    EXPECT_EQ(proved_roots({{"x", "(x^2 - 2)^2 + 1e-120"}}).size(), 0U);
    EXPECT_EQ(proved_roots({{"x", "(x^2 - 2)^2"}}), (std::vector<State>{{std::sqrt(2)}}));
    EXPECT_EQ(proved_roots({{"x", "(x^2 - 2)^2 - 1e-120"}}).size(), 2U);
    const auto tiny = proved_roots({{"x", "2 - x^2"}, {"y", "x^2 - 2 + 1e-120 - y"}});
    ASSERT_EQ(tiny.size(), 1U);
    EXPECT_TRUE(near(tiny[0], {std::sqrt(2), 1e-120}, 0, 1e-15));
}

TEST(Proof, MultipleRootsAreFoundOnce) {
    EXPECT_EQ(proved_roots({{"x", "(x - 1)^3*(x + 2)^4*(x - 3)^2*(x - 5)"}}, Domain::Real),
              (std::vector<State>{{-2}, {1}, {3}, {5}}));
    // A double root in y at each irrational x.
    const auto nested = proved_roots({{"x", "x^2 - 2"}, {"y", "y^2 - 2*x*y + 2"}}, Domain::Real);
    const double root = std::sqrt(2);
    EXPECT_EQ(nested, (std::vector<State>{{-root, -root}, {root, root}}));
}

TEST(Proof, APoleIsNoRoot) {
    EXPECT_EQ(proved_roots({{"x", "(x^2 - 2)*(x - 3)/((x^2 - 2)*(x + 1))"}}),
              (std::vector<State>{{3}}));
}

TEST(Proof, WilkinsonsPolynomialHasItsTwentyRoots) {
    std::string rate = "1";
    std::vector<State> expected;
    for (int k = 1; k <= 20; ++k) {
        rate += "*(x - " + std::to_string(k) + ")";
        expected.push_back({1.0 * k});
    }
    EXPECT_EQ(proved_roots({{"x", rate}}), expected);
}

TEST(Proof, ATinyPieceOfASurfaceIsFound) {
    // z = 1e-9 - (x - 7) - (y - 11), with x > 7 and y > 11: all are present in a small triangle.
    Field field = field_of({{"x", "x*(u - (x - 7))"},
                            {"y", "y*(v - (y - 11))*2"},
                            {"u", "u*(u - (x - 7))*x"},
                            {"v", "v*(v - (y - 11))*y"},
                            {"z", "z*(1e-9 - u - v - z)"}});
    const ExactRoots roots = exact_roots(field, {}).value_or(ExactRoots());
    EXPECT_TRUE(roots.unsettled_faces.empty());
    EXPECT_TRUE(std::ranges::any_of(roots.continuum_samples,
                                    [](const State& x) { return nonzero(x).size() == 5; }));
}

TEST(Proof, IsNotClaimedWhereThereIsNone) {
    const auto gap_of = [](const std::vector<Equation>& equations) {
        Field field = field_of(equations, Domain::NonNegative, "[parameters]\na = 0.5\n");
        const Equilibria list = find_equilibria(field);
        EXPECT_EQ(list.completeness == Completeness::Proved, list.gap == ProofGap::None);
        return list.gap;
    };
    EXPECT_EQ(gap_of({{"x", "x*(max(a, 0.1) - x)"}}), ProofGap::None);
    EXPECT_EQ(gap_of({{"x", "x*(exp(-a) - x)"}}), ProofGap::RoundedConstant);
    EXPECT_EQ(gap_of({{"x", "x*(exp(-x) - a)"}}), ProofGap::NotRational);
    EXPECT_EQ(gap_of({{"x", "x*(1 - x^2 - y^2)"}, {"y", "y*(1 - x^2 - y^2)"}}),
              ProofGap::Unfinished);
    EXPECT_EQ(gap_of({{"x", "1e200 - 1e-200*x"}}), ProofGap::Unfinished);
}

}  // namespace
}  // namespace ecophase::testing
