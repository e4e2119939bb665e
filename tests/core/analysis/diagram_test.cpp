#include "core/analysis/continuation/diagram.h"

#include <cmath>
#include <numbers>

#include "tests/support/diagrams.h"

namespace ecophase::testing {
namespace {

TEST(Diagram, OfTheFoodChain) {
    const Diagram diagram = diagram_of(built_in("sis-food-chain"), "q", {0, 0.6});
    EXPECT_EQ(point_near(diagram, Bifurcation::Transcritical, 0.381624532).words,
              "the disease ends");
    EXPECT_EQ(point_near(diagram, Bifurcation::Transcritical, 0.223285040).words,
              "the disease can no longer invade E₃");
    EXPECT_FALSE(point_near(diagram, Bifurcation::Transcritical, 0.492).decisive);
    EXPECT_EQ(diagram.points.size(), 3);
    EXPECT_EQ(diagram.branches.size(), 7);
    EXPECT_EQ(point_near(diagram_of(built_in("sis-food-chain", set({{"c", 0.8}})), "q", {0, 0.6}),
                         Bifurcation::Hopf, 0.003818781)
                  .state.at(3),
              0);
}

TEST(Diagram, OfTheInfectedPredatorWithItsCycles) {
    const Diagram diagram = diagram_of(built_in("infected-predator"), "q", {0, 0.5});
    EXPECT_EQ(point_near(diagram, Bifurcation::Transcritical, 0.095295064).words,
              "the top predator returns");
    EXPECT_EQ(point_near(diagram, Bifurcation::Transcritical, 0.339538387).words,
              "the disease ends");
    EXPECT_FALSE(point_near(diagram, Bifurcation::Transcritical, 0.258505376).decisive);
    const SpecialPoint first = point_near(diagram, Bifurcation::Hopf, 0.209753361);
    const SpecialPoint second = point_near(diagram, Bifurcation::Hopf, 0.329856531);
    EXPECT_EQ(first.words + ", " + second.words, "cycles begin, cycles end");
    EXPECT_TRUE(near({first.period, second.period}, {60.678, 49.043}, 1e-3));
    ASSERT_EQ(diagram.cycles.size(), 1);
    EXPECT_EQ(diagram.cycles[0].cycles.back().value, second.value);
    EXPECT_NEAR(cycles_at(diagram, 0.25).at(0).period, 66.143, 1e-3);
    EXPECT_NEAR(cycles_at(diagram, 0.25).at(0).high[2], 0.07639, 1e-5);
    EXPECT_NEAR(cycles_at(diagram, 0.3).at(0).period, 59.013, 1e-3);
    EXPECT_EQ(cycles_at(diagram, 0.3).at(0).verdict, Verdict::Stable);
}

TEST(Diagram, CyclesAreFoundWhenTheirHopfPointsLieOutsideTheRange) {
    EXPECT_NEAR(
        cycles_at(diagram_of(built_in("infected-predator"), "q", {0.24, 0.28}), 0.25).at(0).period,
        66.143, 1e-3);
}

TEST(Diagram, OfTheSaturatingHarvestOnEitherSideOfItsFold) {
    const Field field =
        built_in("harvested-prey", {.variant = "saturating", .values = {{"rho", 0.1}}});
    const Diagram diagram = diagram_of(field.with("h", 0.01), "h", {0, 0.3});
    EXPECT_EQ(point_near(diagram, Bifurcation::Fold, 0.024858573).words,
              "a stable state with the disease collapses");
    const Diagram other = diagram_of(field.with("h", 0.2), "h", {0, 0.3});
    EXPECT_TRUE(
        std::ranges::equal(diagram.branches, other.branches, [](const Branch& a, const Branch& b) {
            return std::ranges::equal(a.points, b.points, {}, &Branch::Point::state,
                                      &Branch::Point::state);
        }));
}

TEST(Diagram, ABranchInATinyWindowIsFound) {
    const Diagram diagram = trace_branches(built_in("two-diseases"), "h3", {0, 2});
    const auto coexistence =
        std::ranges::find(diagram.branches, Indices{0, 1, 2, 3}, &Branch::face);
    ASSERT_NE(coexistence, diagram.branches.end());
    EXPECT_TRUE(near({coexistence->points.front().value, coexistence->points.back().value},
                     {0.89600, 0.89610}, 1e-5));
}

TEST(Diagram, EveryEquilibriumOfTheListLiesOnABranchWithItsVerdict) {
    for (const auto& [name, parameter] : {std::pair{"sis-food-chain", "omega"},
                                          {"harvested-prey", "c"},
                                          {"infected-predator", "alpha1"},
                                          {"two-diseases", "qE"}}) {
        const Field field = built_in(name);
        const Range range = field.system().model().quantity(parameter)->range;
        const Diagram diagram = trace_branches(field, parameter, range);
        for (const double share : {0.071, 0.233, 0.417, 0.659, 0.883}) {
            const double value = std::lerp(range.low, range.high, share);
            std::multiset<std::pair<Indices, Verdict>> listed;
            std::multiset<std::pair<Indices, Verdict>> drawn;
            Field there = field.with(parameter, value);
            for (const Equilibrium& point : find_equilibria(there).points)
                listed.emplace(point.present(), point.verdict);
            for (const Branch& branch : diagram.branches) {
                for (std::size_t k = 1; k < branch.points.size(); ++k) {
                    if ((branch.points[k - 1].value < value) != (branch.points[k].value < value))
                        drawn.emplace(branch.face, branch.points[k].verdict);
                }
            }
            EXPECT_EQ(drawn, listed) << name << ' ' << value;
        }
    }
}

TEST(Diagram, AnIsolaIsOneClosedBranchWithTwoFolds) {
    const Diagram diagram =
        along_p({{"x", "0.01 - (x - 2)^2 - (p - 0.5)^2"}}, {0, 1}, Domain::NonNegative);
    ASSERT_EQ(diagram.branches.size(), 1);
    EXPECT_EQ(diagram.branches[0].points.front().state, diagram.branches[0].points.back().state);
    EXPECT_EQ(point_near(diagram, Bifurcation::Fold, 0.4).words, "a stable state appears");
    EXPECT_EQ(point_near(diagram, Bifurcation::Fold, 0.6).words, "a stable state collapses");
}

TEST(Diagram, CrossingsInTheRealDomainAreReportedOnce) {
    for (const char* rate : {"p*x - x^2", "(x - 1 - p)*(x - 1 + 2*p)"}) {
        const Diagram diagram = along_p({{"x", rate}}, {-1, 2});
        EXPECT_EQ(diagram.branches.size(), 2) << rate;
        ASSERT_EQ(diagram.points.size(), 1) << rate;
        EXPECT_EQ(diagram.points[0].kind, Bifurcation::Transcritical) << rate;
        EXPECT_NEAR(diagram.points[0].value, 0, 1e-6) << rate;
    }
}

TEST(Diagram, ANeutralSaddleIsNoHopfPoint) {
    EXPECT_TRUE(along_p({{"x", "p*x + y"}, {"y", "x"}}, {-1, 1}).points.empty());
}

TEST(Diagram, UnstableCyclesAreFollowedRoundTheirFold) {
    // In polar form r' = r (p + r² - r⁴), so at p = -0.2 there are cycles at r² = (1 ± √0.2)/2.
    const std::string growth = "(p + (x^2+y^2) - (x^2+y^2)^2)";
    const Diagram diagram =
        along_p({{"x", "x*" + growth + " - y"}, {"y", "y*" + growth + " + x"}}, {-0.5, 0.5});
    EXPECT_EQ(point_near(diagram, Bifurcation::Hopf, 0).words, "unstable cycles end");
    const auto cycles = cycles_at(diagram, -0.2);
    ASSERT_EQ(cycles.size(), 2);
    for (std::size_t k = 0; k < 2; ++k) {
        const double square = (1 + (k == 0 ? -1 : 1) * std::sqrt(0.2)) / 2;
        const double multiplier =
            std::exp(2 * std::numbers::pi * (2 * square - 4 * square * square));
        EXPECT_NEAR(cycles[k].high[0], std::sqrt(square), 1e-6);
        EXPECT_NEAR(cycles[k].multipliers.at(k).real(), multiplier, 1e-5 * multiplier);
        EXPECT_EQ(cycles[k].verdict, k == 0 ? Verdict::Unstable : Verdict::Stable);
    }
}

TEST(Diagram, TextbookModels) {
    const Diagram lorenz =
        along_p({{"x", "10*(y-x)"}, {"y", "x*(p-z)-y"}, {"z", "x*y-8/3*z"}}, {0, 30});
    ASSERT_EQ(lorenz.points.size(), 3);
    EXPECT_TRUE(near({lorenz.points[0].value, lorenz.points[1].value, lorenz.points[2].value},
                     {1, 470.0 / 19, 470.0 / 19}, 1e-6));
    // Enrichment: the prey's troughs fall by many orders of magnitude.
    const Diagram enriched =
        along_p({{"x", "x*(1 - x/p) - x*y/(1 + x)"}, {"y", "x*y/(1 + x) - 0.25*y"}}, {0.1, 10},
                Domain::NonNegative);
    EXPECT_EQ(point_near(enriched, Bifurcation::Hopf, 5.0 / 3).words, "cycles begin");
    EXPECT_EQ(enriched.cycles.at(0).end, CycleBranch::End::Range);
    EXPECT_LT(enriched.cycles.at(0).cycles.back().low[0], 1e-8);
}

}  // namespace
}  // namespace ecophase::testing
