#include "core/integrate/sensitivities.h"

#include <cmath>

#include "core/expression/parse.h"
#include "tests/support/models.h"

namespace ecophase::testing {
namespace {

struct SlopeCase {
    const char* rate;
    const char* more;
    const char* measured;
    double time;
    std::vector<std::string> names;
    State expected;
    bool exact;
};

TEST(Sensitivities, MatchClosedFormsForEveryKindOfModel) {
    const double e = std::exp(1.0);
    // x(0) = 1, a = 0.5 and b = 2 throughout.
    for (const SlopeCase& c : std::vector<SlopeCase>{
             {"a*x", "", "b*x", 2, {"a", "b", "x"}, {4 * e, e, 2 * e}, true},
             {"a*cos(b*t)*x",
              "",
              "log(x)",
              1,
              {"a", "b"},
              {std::sin(2) / 2, std::cos(2) / 4 - std::sin(2) / 8},
              true},
             {"-1e7*(x - a*b)", "", "x", 1, {"a", "x"}, {2, 0}, true},
             {"a*x", "[initial]\nx = 'b/2'\n", "x", 2, {"b"}, {e / 2}, true},
             {"0",
              "[[events]]\nevery = '1'\nset = { x = 'a*x + b' }\n",
              "x",
              2,
              {"a", "b", "x"},
              {3, 1.5, 0.25},
              true},
             {"a*delay(x, b)", "", "x", 3, {"a", "x"}, {3.5, 2.625}, true},
             {"delay(x, 1)", "[history]\nx = 'b*t + 1'\n", "x", 1, {"b", "x"}, {-0.5, 1}, true},
             {"a*x", "", "x - delay(x, 1)", 2, {"a"}, {2 * e - std::sqrt(e)}, true},
             // In these the moment of a jump moves, or the length of a delay.
             {"a*delay(x, b)", "", "x", 3, {"b"}, {-0.25}, false},
             {"if(t > b, a, 0)", "", "x", 3, {"a", "b"}, {1, -0.5}, false},
             {"if(x < b, a, 1)", "", "x", 3, {"a", "b"}, {4, -1}, false},
             {"a",
              "[[events]]\nwhen = 'x > b'\nset = { x = '0' }\n",
              "x",
              3,
              {"a", "b"},
              {3, -1},
              false}}) {
        const Field field = field_of({{"x", c.rate, 1}}, Domain::NonNegative,
                                     std::string("[parameters]\na = 0.5\nb = 2\n") + c.more);
        const Sensitivities run(field.shared_system(), field.system().model().defaults(), {},
                                {parse_expression(c.measured)}, c.names);
        State at;
        for (const std::string& name : c.names) at.push_back(field.values().at(name));
        State slopes;
        for (const Matrix& by_name : run.slopes(at, State{c.time}).by_name)
            slopes.push_back(by_name(0, 0));
        EXPECT_EQ(run.exact(), c.exact) << c.rate << c.more;
        EXPECT_TRUE(near(slopes, c.expected, c.exact ? 1e-7 : 1e-5)) << c.rate << c.more;
    }
}

TEST(Sampler, TakesTheStateAfterAnEventAndNothingPastAStop) {
    const Field pulsed = field_of({{"x", "0", 1}}, Domain::NonNegative,
                                  "[[events]]\nevery = '0.1'\nset = { x = '2*x' }\n");
    const auto sampled = [](const Field& field, const State& times) {
        return Sampler(field.shared_system(), {parse_expression("x")})
            .at(times, field.system().model().defaults(), {}, {})
            .values.entries();
    };
    EXPECT_EQ(sampled(pulsed, {0, 0.05, 0.1, 0.1, 0.3}), (State{1, 1, 2, 2, 8}));
    const State blown = sampled(field_of({{"x", "x^2", 1}}), {0.5, 2});
    EXPECT_NEAR(blown[0], 2, 1e-8);
    EXPECT_TRUE(std::isnan(blown[1]));
}

}  // namespace
}  // namespace ecophase::testing
