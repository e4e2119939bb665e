#include "core/analysis/fate/fate.h"

#include <cmath>
#include <numbers>

#include "core/analysis/claims/evidence.h"
#include "core/analysis/equilibria/slice.h"
#include "tests/support/models.h"

namespace ecophase::testing {
namespace {

Fate fate_of(Field field, double time_scale = 100) {
    return find_fate(field, field.start(), {time_scale});
}

TEST(Fate, CyclesHaveTheirPeriodAndEnvelope) {
    const Fate fate = fate_of(built_in("infected-predator", set({{"q", 0.25}})));
    EXPECT_EQ(fate.outcome, Outcome::Cycle);
    EXPECT_NEAR(fate.period, 66.143, 1e-3);
    EXPECT_NEAR(fate.high[2], 0.07639, 1e-5);
    EXPECT_NEAR(fate_of(built_in("infected-predator", set({{"q", 0.3}}))).period, 59.013, 1e-3);
}

TEST(Fate, ACycleSampledAtItsOwnPeriodIsStillACycle) {
    const double period = 2 * std::numbers::pi;
    const Fate fate = fate_of(field_of({{"x", "-y", 1}, {"y", "x", 0}}, Domain::Real), period);
    EXPECT_EQ(fate.outcome, Outcome::Cycle);
    EXPECT_NEAR(fate.period, period, 1e-6);
    EXPECT_EQ(fate_of(field_of({{"x", "x*(1-y)"}, {"y", "y*(x-1)"}})).outcome, Outcome::Cycle);
}

TEST(Fate, AWeakSpiralIsNoCycle) {
    EXPECT_EQ(fate_of(field_of({{"x", "x*(1-y-0.004*x)"}, {"y", "y*(x-1)"}})).outcome,
              Outcome::Equilibrium);
}

TEST(Fate, APopulationCanDieOutBesideACycle) {
    const Fate fate = fate_of(field_of({{"x", "x*(1-y)"}, {"y", "y*(x-1)"}, {"z", "z*(x-1.1)"}}));
    EXPECT_EQ(fate.outcome, Outcome::Cycle);
    EXPECT_EQ(fate.survivors(), (Indices{0, 1}));
}

TEST(Fate, ChaosIsIrregular) {
    const Fate lorenz = fate_of(
        field_of({{"x", "10*(y-x)"}, {"y", "x*(28-z)-y"}, {"z", "x*y-8/3*z"}}, Domain::Real));
    EXPECT_EQ(lorenz.outcome, Outcome::Irregular);
    EXPECT_NEAR(lorenz.lyapunov, 0.906, 0.1);
    const Field food_chain = field_of({{"x", "x*(1-x) - 5*x*y/(1+3*x)", 0.8},
                                       {"y", "5*x*y/(1+3*x) - 0.1*y*z/(1+2*y) - 0.4*y", 0.2},
                                       {"z", "0.1*y*z/(1+2*y) - 0.01*z", 8}});
    EXPECT_EQ(fate_of(food_chain).outcome, Outcome::Irregular);
}

TEST(Fate, ATorusIsNotChaos) {
    EXPECT_EQ(fate_of(field_of({{"a", "-b"}, {"b", "a"}, {"c", "-sqrt(2)*d"}, {"d", "sqrt(2)*c"}},
                               Domain::Real))
                  .outcome,
              Outcome::Unsettled);
}

TEST(Fate, ARarePopulationThatCanGrowIsNotExtinct) {
    const Fate fate = fate_of(field_of({{"x", "x*(1-x)"}, {"y", "0.001*y*(x-y)", 1e-40}}));
    EXPECT_TRUE(near(fate.state, {1, 1}, 1e-9));
}

TEST(Fate, AnOrbitCanRestAtAnUnstableOrNeutralPoint) {
    EXPECT_EQ(fate_of(field_of({{"x", "x*(1-x)"}, {"y", "y", 0}})).state, (State{1, 0}));
    EXPECT_TRUE(near(fate_of(field_of({{"x", "x*(1-x-2*y)"}, {"y", "y*(1-y-2*x)"}})).state,
                     {1.0 / 3, 1.0 / 3}, 1e-9));
    const Fate slow = fate_of(field_of({{"x", "-x^2"}}));
    EXPECT_EQ(slow.outcome, Outcome::Equilibrium);
    EXPECT_EQ(slow.state, State{0});
}

TEST(Fate, GrowthWithoutBoundDivergesHoweverSlow) {
    for (const char* rate : {"x^2", "0.01*x", "0.001", "1/x^3"})
        EXPECT_EQ(fate_of(field_of({{"x", rate}})).stop, StopReason::Diverged) << rate;
    EXPECT_EQ(fate_of(field_of({{"x", "x*(1-x) - 0.3"}})).stop, StopReason::LeftDomain);
    EXPECT_TRUE(near(fate_of(field_of({{"x", "x*(1-x/1e9)"}})).state, {1e9}, 0, 1e-9));
}

Evidence evidence_for(Field field) {
    const double end = field.system().model().end_time;
    Study study = study_equilibria(field, {}, {});
    add_fate(study, field, field.start(), {end});
    return gather_evidence(field, trace_orbit(field, field.start(), {0, end}), study, {end});
}

TEST(Evidence, EachPapersTotalStaysWithinItsBound) {
    for (const char* name :
         {"sis-food-chain", "harvested-prey", "infected-predator", "two-diseases"}) {
        const Evidence evidence = evidence_for(built_in(name));
        EXPECT_LE(std::ranges::max(evidence.total.value().values),
                  evidence.total.value().limit.value())
            << name;
        EXPECT_EQ(evidence.starts.value().alike, evidence.starts.value().tried) << name;
    }
    EXPECT_FALSE(
        evidence_for(built_in("sis-food-chain", set({{"q", 0}}))).total.value().limit.has_value());
}

TEST(Evidence, TwoOutcomesSplitTheStarts) {
    const StartsCheck starts =
        evidence_for(built_in("harvested-prey",
                              {.variant = "saturating", .values = {{"rho", 0.1}, {"h", 0.02}}}))
            .starts.value();
    EXPECT_GT(starts.alike, 0);
    EXPECT_LT(starts.alike + starts.unsettled, starts.tried);
}

TEST(Evidence, DulacKeepsItsSignOnlyWithoutACycle) {
    using Names = std::set<std::string>;
    EXPECT_TRUE(evidence_for(built_in("sis-food-chain", {.without = Names{"y", "z"}}))
                    .dulac.at(0)
                    .one_sign());
    EXPECT_FALSE(evidence_for(built_in("sis-food-chain", {.without = Names{"x1", "z"},
                                                          .values = {{"omega", 3}, {"d1", 0.02}}}))
                     .dulac.at(0)
                     .one_sign());
}

TEST(Evidence, VolterraFallsOnlyWhenItsWeightsAreRight) {
    EXPECT_FALSE(evidence_for(field_of({{"x", "x*(2-x-y)"}, {"y", "y*(x-1)"}}))
                     .volterra.value()
                     .first_rise.has_value());
    EXPECT_TRUE(evidence_for(field_of({{"x", "x*(2-0.2*x-y)"}, {"y", "5*y*(x-1)"}}))
                    .volterra.value()
                    .first_rise.has_value());
}

TEST(Nullclines, AnAxisAndALevelLineAreBothFound) {
    Field field = field_of({{"x", "x*(1-y)"}, {"y", "y*(x-1)"}});
    const Slice slice = slice_flow(field, {{0, 1}, {Range{-0.1, 2}, Range{-0.1, 2}}, {0, 0}});
    ASSERT_EQ(slice.nullclines[0].size(), 2);
    EXPECT_EQ(slice.nullclines[0][0], (PlaneCurve{{0, 0}, {0, 2}}));
    const PlaneCurve& level = slice.nullclines[0][1];
    for (const PlanePoint& point : level) EXPECT_NEAR(point[1], 1, 1e-9);
    EXPECT_NEAR(std::abs(level.front()[0] - level.back()[0]), 2, 1e-6);
}

TEST(Nullclines, APoleIsNotOne) {
    Field field = field_of({{"x", "1/(y - 0.37)"}, {"y", "x^2 + y^2 - 0.5"}}, Domain::Real);
    const Slice slice = slice_flow(field, {{0, 1}, {Range{-1, 1}, Range{-1, 1}}, {0, 0}});
    EXPECT_TRUE(slice.nullclines[0].empty());
    ASSERT_EQ(slice.nullclines[1].size(), 1);
    EXPECT_EQ(slice.nullclines[1][0].front(), slice.nullclines[1][0].back());
}

}  // namespace
}  // namespace ecophase::testing
