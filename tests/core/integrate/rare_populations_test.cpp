#include <cmath>

#include "core/integrate/orbit.h"
#include "core/model/empty_groups.h"
#include "core/text/empty_group_words.h"
#include "tests/support/models.h"

namespace ecophase::testing {
namespace {

OrbitEnd followed_to(Field field, double time, Method method = Method::Automatic) {
    OrbitEnd end = integrate(field, field.start(), {0, time}, {.method = method});
    EXPECT_EQ(end.reason, StopReason::Done);
    return end;
}

TEST(RarePopulations, ComeBackOnTimeFromAnyDepth) {
    // ln x = t (t - 400)/2, which is -20000 at its lowest.
    const Field field = field_of({{"x", "x*(t - 200)", 1}});
    const OrbitEnd low = followed_to(field, 200);
    EXPECT_EQ(low.state, State{0});
    EXPECT_NEAR(low.depths.at(0).log_value, -20000, 1e-6);
    const OrbitEnd back = followed_to(field, 400);
    EXPECT_NEAR(back.state[0], 1, 1e-6);
    EXPECT_EQ(back.underflowed, Indices{0});
    EXPECT_NEAR(back.dips.at(0).time, 200, 1e-6);
}

TEST(RarePopulations, KeepTheirRatiosAndTheirDigits) {
    // E + I changes by the factor exp(t (t - 80)/2), and E/I stays at 1/2.
    const Field field = field_of(
        {{"E", "E*(t - 40) + I - 2*E", 1e-20}, {"I", "(1 - exp(-I))*(t - 40) + 2*E - I", 2e-20}});
    for (const Method method : {Method::DormandPrince, Method::Rosenbrock}) {
        const OrbitEnd low = followed_to(field, 40, method);
        ASSERT_EQ(low.depths.size(), 2);
        for (const Depth& depth : low.depths)
            EXPECT_NEAR(depth.log_value, std::log(field.start_of(depth.variable)) - 800, 1e-5);
    }
    EXPECT_TRUE(near(followed_to(field, 80).state, field.start(), 0, 1e-6));
}

TEST(RarePopulations, SurviveAChangeOfParameters) {
    const Field falling =
        field_of({{"x", "r*x", 1}}, Domain::NonNegative, "[parameters]\nr = -1\n");
    const Orbit orbit =
        trace_orbit({{falling, {0, 1000}}, {falling.with("r", 1), {1000, 2000}}}, {1});
    EXPECT_NEAR(orbit.end.state[0], 1, 1e-6);
}

TEST(RarePopulations, TakeAnInflowThatStartsLater) {
    EXPECT_NEAR(followed_to(field_of({{"x", "(t > 900) - x", 1}}), 901).state[0], 1 - std::exp(-1),
                1e-9);
    const Field ramp = field_of({{"x", "max(0, y - 900) - x", 1}, {"y", "1", 0}});
    EXPECT_NEAR(followed_to(ramp, 901).state[0], std::exp(-1), 1e-8);
}

TEST(EmptyGroups, InfectNobody) {
    Field field = case_field("empty-group.toml");
    const Field alone =
        case_field("empty-group.toml", {.without = std::set<std::string>{"S2", "I2", "R2"}});
    State expected = followed_to(alone, 100).state;
    expected.resize(6);
    EXPECT_TRUE(near(followed_to(field, 100).state, expected, 0, 1e-9));
    const Matrix jacobian = field.jacobian(State{1000, 0, 0, 0, 0, 0});
    EXPECT_NEAR(jacobian(1, 1), 0.3, 1e-15);
    EXPECT_EQ(jacobian(1, 4), 0);
    EXPECT_EQ(jacobian(4, 4), -0.2);
    EXPECT_EQ(empty_groups(field).at(0).names, (std::vector<std::string>{"S2", "I2", "R2"}));
    EXPECT_TRUE(contains(empty_group_note(field), "is empty and stays so: it infects nobody."));
    EXPECT_EQ(empty_group_note(field.with("S2", 5)), "");
}

TEST(EmptyGroups, MayHaveAParameterForTheirSize) {
    const auto patch = [](double start) {
        return field_of({{"x", "(1 - x)*(x + y/N) - x/2"}, {"y", "(N - y)*(x + y/N) - y", start}},
                        Domain::NonNegative, "[parameters]\nN = 0\n");
    };
    EXPECT_TRUE(near(followed_to(patch(0), 100).state, {0.5, 0}, 1e-9));
    EXPECT_EQ(empty_groups(patch(0)).at(0).names, std::vector<std::string>{"N"});
    Field impossible = patch(1);
    EXPECT_NE(integrate(impossible, impossible.start(), {0, 1}).reason, StopReason::Done);
}

TEST(EmptyGroups, OneThatFillsGetsNoNote) {
    // From the first moment a third of the group is y, so x' = -x/3.
    const Field field = field_of({{"x", "-x*y/(y + z)", 1}, {"y", "1", 0}, {"z", "2", 0}});
    EXPECT_NEAR(followed_to(field, 3).state[0], std::exp(-1), 1e-8);
    EXPECT_TRUE(empty_groups(field).empty());
}

}  // namespace
}  // namespace ecophase::testing
