#include "core/expression/machine.h"
#include "core/io/formats/catalogue.h"
#include "core/io/formats/model_file.h"
#include "core/io/formats/ode/ode_file.h"
#include "tests/support/models.h"

namespace ecophase::testing {
namespace {

Field field_in(const std::string& text) {
    return default_session(std::make_shared<const Model>(parse_ode(text, "m.ode"))).field();
}

State first_rates(const std::string& text) {
    Field field = field_in(text);
    return field.rates(field.start());
}

TEST(OdeFile, FormulasHaveXppautsPrecedence) {
    const std::vector<std::pair<std::string, double>> cases{
        {"2^3^2", 64},          {"-2**2", -4},
        {"3-1>1", 3},           {"-1<2", -1},
        {"2*3&1", 1},           {"1+0|0", 1},
        {"heav(0)+sign(0)", 1}, {"flr(-1.5)", -2},
        {"mod(-1,3)", 2},       {"IF(2>1)THEN(LOG(1))ELSE(5)", 0},
        {"not(0)+erfc(0)", 2},  {"sum(1,4)of(i'^2)", 30},
        {".5e1 # five", 5}};
    for (const auto& [formula, value] : cases)
        EXPECT_EQ(first_rates("x'=" + formula)[0], value) << formula;
}

TEST(OdeFile, ReadsEveryKindOfLine) {
    const std::string text = R"(" a comment
p A=2 b = 3,
number c=5
!e=a*b
f(x,y)=x*y+C
d = 7
i'=f(a,d)\
   +E
dV/dt=q
q=v+i
aux log(n)=v
u[1..3]'=u[j]*[j-2]+shift(i,1)
%[1..2]
w[j]'=[j]
z[j]'=-w[j]
%
u[1..3](0)=[j]/2
v(0)=1
i I=4 v=2
set Fast {a=9,total=3,xlo=0}
@ total=8, dt=.5
@ total=10
d
anything at all
)";
    const Model model = parse_ode(text, "m.ode");
    EXPECT_EQ(names_of(model.variables),
              (std::vector<std::string>{"i", "V", "u1", "u2", "u3", "w1", "z1", "w2", "z2"}));
    EXPECT_EQ(first_rates(text), (State{25, 6, 1.5, 2, 3.5, 1, 0, 2, 0}));
    EXPECT_EQ(std::pair(model.end_time, model.interval), std::pair(10.0, 0.5));
    EXPECT_EQ(model.scenario("Fast").values.at("A"), 9);
    EXPECT_TRUE(model.columns.contains("log(n)"));
    EXPECT_TRUE(model.notes.empty());
    EXPECT_EQ(model_toml(*parse_model(model_toml(model), "m.toml")), model_toml(model));
}

TEST(OdeFile, SaysWhichReadingItTookWhereXppautMisreads) {
    const Model model =
        parse_ode("par a=1/2\npar c=2 # b=5 was too much\nx(0)=a\np=q\nq=x\nx'=p+b", "m.ode");
    EXPECT_EQ(model.defaults().values, (Values{{"a", 1}, {"b", 5}, {"c", 2}, {"x", 0}}));
    EXPECT_EQ(model.notes.size(), 4U);
    EXPECT_EQ(model.notes[0], "Line 1: '1/2' is not a plain number, so a is 1, as in XPPAUT.");
}

TEST(OdeFile, PassesOverWhatXppautDoesAndSaysSo) {
    for (const std::string line : {"-----", "=====", "%%%%", "....", "x'=1"}) {
        EXPECT_TRUE(parse_ode(line + "\ny'=2", "m.ode").notes.empty()) << line;
    }
    for (const std::string line : {"// see [ref]", "Equations:", "-- a=3 is best --", "+ 3",
                                   "a twice=2*y", "par y(0)=3", "u[4..4]'=[j/2]"}) {
        const Model model = parse_ode("y'=2\n" + line, "m.ode");
        EXPECT_EQ(model.variables[0].value, 0);
        ASSERT_EQ(model.notes.size(), 1U) << line;
        EXPECT_TRUE(contains(model.notes[0], "Line 2: "));
    }
    EXPECT_TRUE(contains(complaint([] { parse_ode("y'=2\nx' -x", "m.ode"); }), "with '='"));
    EXPECT_EQ(first_rates("par a=−2\nx′=a·x – 3×2\ninit x(0)=1")[0], -8);
}

TEST(OdeFile, AParameterActsOrHasNoSlider) {
    const std::string text =
        "par n=2,k=1,a=3\n!m=n+1\nu[1..3]'=0\nu[1..3](0)=a*[j]+n\n"
        "x'=sum(1,m)of(i')+shift(u1,k)\nset big {n=5}\nset high {a=4,n=2}";
    const Model model = parse_ode(text, "m.ode");
    EXPECT_EQ(names_of(model.parameters), std::vector<std::string>{"a"});
    EXPECT_EQ(names_of(model.scenarios), std::vector<std::string>{"high"});
    EXPECT_EQ(model.scenario("high").values.at("u3"), 14);
    EXPECT_EQ(model.notes.size(), 2U);
    Values settings{{"n", 3}, {"k", 2}, {"a", 1}};
    Field field =
        default_session(std::make_shared<const Model>(parse_ode(text, "m.ode", settings))).field();
    EXPECT_EQ(field.rates(field.start())[3], 10 + 12);
    EXPECT_EQ(settings, (Values{{"a", 1}}));
}

TEST(OdeFile, RefusesByNameAndLine) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"y'=delay(x,-1)", "cannot be negative"},
        {"aux n=ran(1)", "random draws"},
        {"y(t+1)=y", "maps"},
        {"@ meth=discrete", "maps"},
        {"table f f.tab", "tables"},
        {"global 2 x {x=0}", "an event is written"},
        {"global 1 x {t=0}", "is neither"},
        {"0=x-1", "algebraic"},
        {"#include more.ode", "included"},
        {"par a=0,5", "decimals with a point"},
        {"x(0)=0,5", "decimals with a point"},
        {"y'=0,5*y", "decimals with a point"},
        {"X'=1", "on line 1 already"},
        {"f(u)=f(u)", "calls itself"},
        {"y'=k", "unknown name 'k'"},
        {"y[1..999999]=1", "more than 50000"},
        {"y'=sum(1,1e8)of(x)", "too large"}};
    for (const auto& [line, cause] : cases) {
        const std::string message =
            complaint([text = "x'=-x\n" + line] { parse_ode(text, "m.ode"); });
        EXPECT_TRUE(contains(message, "m.ode:2: ")) << line;
        EXPECT_TRUE(contains(message, cause));
    }
}

TEST(OdeFile, WhatIsWrittenReadsBackWithTheSameRates) {
    Field field = field_of({{"a_very_long_name", "2^3^x - -x*(x < 1 - X) + 2^-x", 0.4},
                            {"x", "if(x > 0 && !(X != 2) || sin < 0, 1, ceil(x))", 0.3},
                            {"X", "x - (1 - x)/(2/x)", 2}},
                           Domain::Real, "[parameters]\nsin = -1\n");
    EXPECT_EQ(first_rates(model_ode(field.system().model())), field.rates(field.start()));
}

}  // namespace
}  // namespace ecophase::testing
