#include "core/analysis/equilibria/equilibria.h"

#include <algorithm>
#include <cmath>

#include "tests/support/models.h"
#include "tests/support/reference.h"

namespace ecophase::testing {
namespace {

const Equilibrium* point_at(const Equilibria& list, const State& state) {
    const auto found = std::ranges::find_if(list.points, [&](const Equilibrium& point) {
        return static_cast<bool>(near(point.state, state, 0, 1e-6));
    });
    return found == list.points.end() ? nullptr : &*found;
}

void expect_point(const Equilibria& list, const ReferenceCase::Point& expected) {
    const Equilibrium* point = point_at(list, expected.state);
    ASSERT_NE(point, nullptr) << "missed " << ::testing::PrintToString(expected.state);
    ASSERT_EQ(point->smooth, expected.smooth);
    if (!expected.smooth) return;
    EXPECT_EQ(name_of(point->verdict), expected.verdict);
    ASSERT_EQ(point->modes.size(), expected.eigenvalues.size());
    for (const auto& parts : expected.eigenvalues) {
        const Complex wanted(parts[0], parts[1]);
        EXPECT_TRUE(std::ranges::any_of(point->modes, [&](const Mode& mode) {
            return std::abs(mode.eigenvalue - wanted) <= 1e-6 * std::abs(wanted) + 1e-14;
        })) << wanted;
    }
}

void expect_reference(ReferenceCase& c, bool use_algebra) {
    SCOPED_TRACE(c.place);
    const Equilibria list = find_equilibria(c.field, {100, use_algebra, {}});
    EXPECT_EQ(list.completeness, use_algebra ? Completeness::Proved : Completeness::Searched);
    EXPECT_EQ(list.points.size(), c.points.size());
    for (const ReferenceCase::Point& point : c.points) expect_point(list, point);
    ASSERT_EQ(list.continua.size(), c.continua.size());
    for (std::size_t i = 0; i < c.continua.size(); ++i) {
        EXPECT_EQ(list.continua[i].present, c.field.system().indices(c.continua[i]));
    }
}

Equilibria list_of(const std::vector<Equation>& equations, Domain domain = Domain::NonNegative) {
    Field field = field_of(equations, domain);
    return find_equilibria(field);
}

long count(const Equilibria& list, Verdict verdict) {
    return std::ranges::count(list.points, verdict, &Equilibrium::verdict);
}

TEST(Equilibria, AlgebraGivesTheReferenceExactly) {
    for (const char* file : {"equilibria.jsonl", "rare-equilibria.jsonl"}) {
        auto cases = read_reference(file);
        ASSERT_FALSE(cases.empty());
        for (ReferenceCase& c : cases) expect_reference(c, true);
    }
}

TEST(Equilibria, SearchAloneGivesTheReferenceToo) {
    auto cases = read_reference("equilibria.jsonl");
    for (std::size_t i = 0; i < cases.size(); i += 9) expect_reference(cases[i], false);
    for (ReferenceCase& c : read_reference("rare-equilibria.jsonl")) expect_reference(c, false);
}

TEST(Equilibria, NoneIsInvented) {
    EXPECT_TRUE(list_of({{"x", "x*(1-x) - 0.3"}}).points.empty());
    for (const char* rate : {"1 + x^2", "exp(-x)", "1e-30 + x^2", "exp(x) - x", "1/(1 + x^2)",
                             "if(x < 1, 1, 2)", "1 + tanh(x)"}) {
        const Equilibria list = list_of({{"x", rate}}, Domain::Real);
        EXPECT_TRUE(list.points.empty() && list.continua.empty()) << rate;
    }
}

TEST(Equilibria, CentreIsNeutral) {
    const Equilibria list = list_of({{"x", "x*(1-y)"}, {"y", "y*(x-1)"}});
    const Equilibrium* centre = point_at(list, {1, 1});
    ASSERT_NE(centre, nullptr);
    EXPECT_EQ(centre->verdict, Verdict::Neutral);
    EXPECT_EQ(centre->modes[0].eigenvalue, Complex(0, -1));
    EXPECT_EQ(centre->modes[1].eigenvalue, Complex(0, 1));
    EXPECT_EQ(count(list_of({{"x", "x*(0.7-0.3*y)"}, {"y", "y*(0.11*x-0.13)"}}), Verdict::Neutral),
              1);
}

TEST(Equilibria, TinyGrowthKeepsItsSign) {
    EXPECT_EQ(count(list_of({{"x", "1e-12*x + y"}, {"y", "-x"}}, Domain::Real), Verdict::Unstable),
              1);
    EXPECT_EQ(count(list_of({{"x", "-1e-9*x"}, {"y", "-1e9*y"}}), Verdict::Stable), 1);
}

TEST(Equilibria, RepeatedEigenvalues) {
    EXPECT_EQ(count(list_of({{"x", "0.3*x - 0.9*y - x^3"}, {"y", "0.1*x - 0.3*y"}}, Domain::Real),
                    Verdict::Neutral),
              1);
    const Equilibria damped = list_of({{"x", "y"}, {"y", "-0.01*x - 0.2*y"}}, Domain::Real);
    EXPECT_EQ(damped.points.at(0).verdict, Verdict::Stable);
    EXPECT_EQ(damped.points.at(0).modes[0].eigenvalue.imag(), 0);
}

TEST(Equilibria, CubeHasTwentySeven) {
    const Equilibria list = list_of({{"u", "u-u^3"}, {"v", "v-v^3"}, {"w", "w-w^3"}}, Domain::Real);
    EXPECT_EQ(list.points.size(), 27);
    EXPECT_EQ(count(list, Verdict::Stable), 8);
}

TEST(Equilibria, SpansEighteenOrders) {
    for (const std::string factor : {"1", "exp(-x/1e10)"}) {
        const Equilibria list = list_of({{"x", "-x*(x/1e-9 - 1)*(x - 1)*(x/1e9 - 1)*" + factor}});
        ASSERT_EQ(list.points.size(), 4) << factor;
        for (const double x : {1e-9, 1e9}) {
            ASSERT_NE(point_at(list, {x}), nullptr);
            EXPECT_EQ(point_at(list, {x})->verdict, Verdict::Stable);
        }
    }
}

TEST(Equilibria, AtAndBesideAFold) {
    EXPECT_EQ(list_of({{"x", "x*(1-x) - 0.249999999999999"}}).points.size(), 2);
    EXPECT_EQ(list_of({{"x", "x*(1-x) - 0.250000000000001"}}).points.size(), 0);
    for (const char* rate : {"x*(1-x) - 0.25", "x - exp(x - 1)"}) {
        const Equilibria fold = list_of({{"x", rate}});
        ASSERT_EQ(fold.points.size(), 1) << rate;
        EXPECT_EQ(fold.points[0].verdict, Verdict::Neutral) << rate;
        EXPECT_TRUE(fold.continua.empty());
    }
}

TEST(Equilibria, TextbookModels) {
    const Equilibria lorenz =
        list_of({{"x", "10*(y-x)"}, {"y", "x*(28-z)-y"}, {"z", "x*y-8/3*z"}}, Domain::Real);
    EXPECT_EQ(count(lorenz, Verdict::Unstable), 3);
    EXPECT_NE(point_at(lorenz, {-std::sqrt(72), -std::sqrt(72), 27}), nullptr);

    const Equilibria toggle = list_of({{"u", "3/(1+v^2) - u"}, {"v", "3/(1+u^2) - v"}});
    EXPECT_EQ(toggle.completeness, Completeness::Proved);
    EXPECT_EQ(toggle.points.size(), 3);
    EXPECT_NE(point_at(toggle, {(3 + std::sqrt(5)) / 2, (3 - std::sqrt(5)) / 2}), nullptr);

    const Equilibria ivlev =
        list_of({{"x", "x*(1-x) - y*(1-exp(-2*x))"}, {"y", "y*(1-exp(-2*x)) - 0.5*y"}});
    const double x = std::log(2) / 2;
    EXPECT_EQ(ivlev.completeness, Completeness::Searched);
    EXPECT_EQ(ivlev.points.size(), 3);
    EXPECT_NE(point_at(ivlev, {x, 2 * x * (1 - x)}), nullptr);
}

TEST(Equilibria, LineIsOneContinuum) {
    for (const Domain domain : {Domain::NonNegative, Domain::Real}) {
        const Equilibria list = list_of({{"x", "-x"}, {"y", "0"}}, domain);
        ASSERT_EQ(list.continua.size(), 1);
        EXPECT_EQ(list.continua[0].present, Indices{1});
        EXPECT_TRUE(list.continua[0].has_part(Verdict::Stable));
        EXPECT_FALSE(list.continua[0].has_part(Verdict::Unstable));
        EXPECT_EQ(count(list, Verdict::Neutral), domain == Domain::Real ? 0 : 1);
        EXPECT_EQ(count(list, Verdict::Unstable), 0);
    }
}

TEST(Equilibria, LineOfDoubleRootsIsFollowed) {
    const Equilibria list = list_of({{"x", "x^2*(1 + y^2)"}, {"y", "0"}}, Domain::Real);
    EXPECT_EQ(list.completeness, Completeness::Proved);
    EXPECT_TRUE(list.points.empty());
    ASSERT_EQ(list.continua.size(), 1U);
    EXPECT_EQ(list.continua[0].varying, Indices{1});
}

TEST(Equilibria, SirWithoutBirthsIsOneContinuum) {
    for (const std::string incidence : {"2*S*I", "2*S*I/(S+I+R)", "2*S*(1 - exp(-I))"}) {
        const Equilibria list =
            list_of({{"S", "-" + incidence}, {"I", incidence + " - 0.5*I"}, {"R", "0.5*I"}});
        ASSERT_EQ(list.continua.size(), 1) << incidence;
        EXPECT_EQ(list.continua[0].present, (Indices{0, 2}));
        EXPECT_EQ(list.continua[0].dimension, 1) << "within the conserved total";
        EXPECT_TRUE(list.continua[0].has_part(Verdict::Stable));
        EXPECT_TRUE(list.continua[0].has_part(Verdict::Unstable));
        EXPECT_TRUE(list.points.empty());
    }
}

TEST(Equilibria, CircleIsOneContinuum) {
    const Equilibria list = list_of({{"x", "x*(1-x^2-y^2)"}, {"y", "y*(1-x^2-y^2)"}}, Domain::Real);
    ASSERT_EQ(list.continua.size(), 1);
    EXPECT_EQ(list.points.size(), 1);
    for (const Continuum::Point& point : list.continua[0].curves[0]) {
        EXPECT_NEAR(std::hypot(point.state[0], point.state[1]), 1, 1e-12);
        EXPECT_EQ(point.across, Verdict::Stable);
    }
}

TEST(Equilibria, WithoutAJacobianTheRaysDecide) {
    Field field = built_in("harvested-prey", set({{"h", 0}, {"c", 1.5}}));
    const Equilibrium origin = find_equilibria(field).points.at(0);
    EXPECT_FALSE(origin.smooth);
    EXPECT_EQ(origin.verdict, Verdict::Unstable);
    EXPECT_NEAR(origin.growth_of({0}), 1, 1e-9);
    EXPECT_NEAR(origin.growth_of({1}), -0.14, 1e-9);

    // Both axes lead in, but a mixture grows at (2·2/4 - 0.5) on the diagonal.
    const Equilibria mixed = list_of({{"x", "2*x*y/(x+y) - 0.5*x"}, {"y", "2*x*y/(x+y) - 0.5*y"}});
    EXPECT_NEAR(mixed.points.at(0).growth_of({0, 1}), 0.5, 1e-6);
    EXPECT_EQ(count(list_of({{"x", "-x*y/(x+y) - x"}, {"y", "x*y/(x+y) - 2*y"}}), Verdict::Stable),
              1);
}

TEST(Equilibria, CornersAndInfiniteSlopes) {
    const Equilibria corner = list_of({{"x", "2*abs(x) - x"}}, Domain::Real);
    EXPECT_FALSE(corner.points.at(0).smooth);
    EXPECT_EQ(corner.points.at(0).verdict, Verdict::Unstable);
    const Equilibria gompertz = list_of({{"x", "x*ln(2/x)"}});
    ASSERT_EQ(gompertz.points.size(), 2);
    EXPECT_EQ(gompertz.points[0].verdict, Verdict::Unstable);
    EXPECT_EQ(gompertz.points[1].verdict, Verdict::Stable);
}

TEST(Equilibria, LargeSystemsAreSearchedFromTheOrbit) {
    std::vector<Equation> chain{{"x0", "1 - x0"}};
    for (int i = 1; i < 20; ++i) {
        const std::string name = "x" + std::to_string(i);
        chain.push_back({name, chain.back().variable + " - " + name});
    }
    const Equilibria list = list_of(chain);
    EXPECT_EQ(list.completeness, Completeness::FromOrbit);
    EXPECT_EQ(list.points.size(), 1);
    EXPECT_NE(point_at(list, State(20, 1.0)), nullptr);
}

TEST(Equilibria, DoNotApplyWhenTimeAppears) {
    const Equilibria list = list_of({{"x", "sin(t) - x"}}, Domain::Real);
    EXPECT_EQ(list.completeness, Completeness::NotApplicable);
    EXPECT_TRUE(list.points.empty());
}

}  // namespace
}  // namespace ecophase::testing
