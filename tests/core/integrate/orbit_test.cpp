#include "core/integrate/orbit.h"

#include <algorithm>
#include <cmath>

#include "tests/support/models.h"
#include "tests/support/reference.h"

namespace ecophase::testing {
namespace {

OrbitEnd run(Field field, double end, Method method = Method::Automatic) {
    OrbitOptions options;
    options.method = method;
    return integrate(field, field.start(), {0, end}, options);
}

TEST(Orbit, MeetsTheReferenceRelativeToEachValue) {
    auto cases = read_reference("orbits.jsonl");
    ASSERT_FALSE(cases.empty());
    for (ReferenceCase& c : cases) {
        std::size_t row = 0;
        sample_orbit(c.field, c.field.start(), {0, c.times.back()}, c.times[1],
                     [&](double t, const State& x) {
                         EXPECT_EQ(t, c.times.at(row));
                         EXPECT_TRUE(near(x, c.states.at(row++), 1e-40, 1e-5)) << c.place;
                         EXPECT_GE(std::ranges::min(x), 0);
                     });
        EXPECT_EQ(row, c.times.size());
    }
}

TEST(Orbit, GivesThePrintedStatesOfTwoDiseases) {
    const std::vector<std::pair<Values, State>> printed{
        {{}, {0.0712, 0.0165, 0.0051, 0.0138}},       {{{"h3", 0.8}}, {0.0716, 0, 0.0195, 0.0144}},
        {{{"h4", 0.8}}, {0.0711, 0.0223, 0, 0.0137}}, {{{"qE", 0.03}}, {0, 0, 0, 0.008}},
        {{{"qE", 0.05}}, {0.0264, 0, 0, 0.031}},      {{{"qE", 0.1}}, {0.0667, 0.051, 0.0327, 0}}};
    for (const auto& [values, state] : printed) {
        const State reached = run(built_in("two-diseases", set(values)), 2500).state;
        for (std::size_t i = 0; i < state.size(); ++i) {
            const bool three_decimals = state[i] == 0.008 || state[i] == 0.031 || state[i] == 0.051;
            EXPECT_NEAR(reached[i], state[i], three_decimals ? 5e-4 : 5e-5);
        }
    }
}

TEST(Orbit, StopsWhereTheEquationsLeaveTheDomain) {
    const OrbitEnd end = run(field_of({{"x", "x*(1-x) - 0.3"}}), 100);
    EXPECT_EQ(end.reason, StopReason::LeftDomain);
    EXPECT_NEAR(end.time, std::atan(0.5 / std::sqrt(0.05)) / std::sqrt(0.05), 1e-7);
    EXPECT_EQ(end.state, State{0});
    EXPECT_EQ(run(field_of({{"x", "-1/x", 1}}), 1).reason, StopReason::LeftDomain);
    EXPECT_EQ(run(field_of({{"x", "-y", 0}, {"y", "1", 0}}), 1).reason, StopReason::LeftDomain);
}

TEST(Orbit, StopsJustBeforeABlowUp) {
    Field field = field_of({{"x", "x^2", 1}});
    double last = 0;
    const OrbitEnd end =
        sample_orbit(field, field.start(), {0, 2}, 0.1, [&](double t, const State& x) {
            EXPECT_NEAR(x[0], 1 / (1 - t), 1e-6);
            last = t;
        });
    EXPECT_EQ(end.reason, StopReason::Diverged);
    EXPECT_TRUE(end.time < 1 && end.time > 0.99999);
    EXPECT_DOUBLE_EQ(last, 0.9);
    EXPECT_LT(end.steps, 5000);
    for (const char* rate : {"x^3", "exp(x)", "x"}) {
        EXPECT_EQ(run(field_of({{"x", rate, 1}}), 1000).reason, StopReason::Diverged) << rate;
    }
}

TEST(Orbit, ExtinctionInFiniteTimeStaysAtZero) {
    Field field =
        field_of({{"S", "-0.001*S^0.9*I^0.7", 99}, {"I", "0.001*S^0.9*I^0.7 - 0.001*I", 1}});
    const Orbit orbit = trace_orbit(field, field.start(), {0, 3000});
    EXPECT_EQ(orbit.end.reason, StopReason::Done);
    EXPECT_EQ(orbit.end.state[0], 0);
    EXPECT_GT(orbit.end.state[1], 1);
    EXPECT_TRUE(std::ranges::all_of(orbit.series[0], [](double s) { return s >= 0; }));
    EXPECT_EQ(run(field_of({{"x", "-sqrt(x)", 1}}), 5).state, State{0});
}

TEST(Orbit, ZeroOverZeroTakesItsLimit) {
    const OrbitEnd end =
        run(field_of({{"S", "-2*S*I/(S+I)", 0}, {"I", "I*(2*S/(S+I) - 1)", 0}}), 9);
    EXPECT_EQ(end.reason, StopReason::Done);
    EXPECT_EQ(end.state, (State{0, 0}));
    EXPECT_NEAR(field_of({{"v", "v/(exp(v) - 1)"}}, Domain::Real).rates(State{0})[0], 1, 1e-8);
}

TEST(Orbit, CollapseIsNotUndoneByUnderflow) {
    const OrbitEnd end = run(built_in("harvested-prey", set({{"h", 0}, {"c", 1.5}})), 8000);
    EXPECT_EQ(end.state, (State{0, 0, 0}));
}

TEST(Orbit, NamesTheEquationThatIsNotANumber) {
    const Field field = field_of({{"y", "x", 1}, {"x", "sqrt(x - 2)", 1}});
    const OrbitEnd end = run(field, 1);
    EXPECT_EQ(end.reason, StopReason::NotANumber);
    EXPECT_EQ(end.time, 0);
    EXPECT_TRUE(contains(describe(end, field.system(), false), "equation for x"));
    EXPECT_NEAR(run(field_of({{"x", "sqrt(1 - t)"}}), 2).time, 1, 1e-9);
}

TEST(Orbit, StiffProblemsSwitchByThemselves) {
    const OrbitEnd robertson = run(field_of({{"a", "-0.04*a + 1e4*b*c", 1},
                                             {"b", "0.04*a - 1e4*b*c - 3e7*b^2", 0},
                                             {"c", "3e7*b^2", 0}}),
                                   1e5);
    EXPECT_TRUE(near(robertson.state, {0.0178659211, 7.27475147e-8, 0.982134006}, 0, 1e-8));
    EXPECT_LT(robertson.steps, 20000);
    const OrbitEnd van_der_pol =
        run(field_of({{"x", "y", 2}, {"y", "1000*(1-x^2)*y - x", 0}}, Domain::Real), 500);
    EXPECT_TRUE(near(van_der_pol.state, {1.59676895, -0.00103039119}, 0, 1e-8));
    EXPECT_GT(van_der_pol.stiff_steps, 0);
    EXPECT_LT(van_der_pol.steps, 20000);
}

TEST(Orbit, BothMethodsFollowAForcedEquationBetweenSteps) {
    for (const Method method : {Method::DormandPrince, Method::Rosenbrock}) {
        Field field = field_of({{"x", "-x + sin(t)", 1}}, Domain::Real);
        const auto check = [](double t, const State& x) {
            EXPECT_NEAR(x[0], 1.5 * std::exp(-t) + (std::sin(t) - std::cos(t)) / 2, 1e-9);
        };
        const OrbitEnd end =
            sample_orbit(field, {1}, {0, 20}, 0.37, check, {1e-10, 100000, method, {}});
        EXPECT_EQ(end.reason, StopReason::Done);
    }
}

TEST(Orbit, StiffMethodKeepsTinyAndAbsentPopulations) {
    const Field field = built_in("two-diseases", set({{"z", 0}, {"qE", 0.03}}));
    const State implicit = run(field, 2500, Method::Rosenbrock).state;
    EXPECT_TRUE(near(implicit, run(field, 2500, Method::DormandPrince).state, 0, 1e-5));
    EXPECT_EQ(implicit[2], 0);
}

TEST(Orbit, ShortPulseIsNotSteppedOver) {
    const OrbitEnd end = run(field_of({{"x", "if(t > 500.2 && t < 500.201, 1000, 0)", 0}}), 1000);
    EXPECT_NEAR(end.state[0], 1, 1e-8);
}

TEST(Orbit, CancelsAndRunsOutOfSteps) {
    Field field = built_in("sis-food-chain");
    EXPECT_EQ(integrate(field, field.start(), {0, 1e3}, {1e-10, 50, {}, {}}).reason,
              StopReason::OutOfSteps);
    int asked = 0;
    const OrbitEnd end =
        integrate(field, field.start(), {0, 1e3}, {1e-10, 100000, {}, [&] { return ++asked > 2; }});
    EXPECT_EQ(end.reason, StopReason::Cancelled);
    EXPECT_GT(end.time, 0);
}

TEST(Orbit, LongOscillationKeepsEveryPeak) {
    Field field = field_of({{"x", "y", 1}, {"y", "-x", 0}}, Domain::Real);
    const Orbit orbit = trace_orbit(field, field.start(), {0, 5000});
    for (std::size_t i = 1; i < orbit.size(); ++i)
        ASSERT_LT(orbit.times[i] - orbit.times[i - 1], 0.2);
    EXPECT_NEAR(orbit.at(4000)[0], std::cos(4000), 1e-3);
}

}  // namespace
}  // namespace ecophase::testing
