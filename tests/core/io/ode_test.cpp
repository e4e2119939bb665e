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

TEST(OdeFile, RefusesByNameAndLine) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"y'=delay(x,1)", "delays"},
        {"wiener w", "noise"},
        {"aux n=ran(1)", "noise"},
        {"y(t+1)=y", "maps"},
        {"@ meth=discrete", "maps"},
        {"table f f.tab", "tables"},
        {"global 1 x {x=0}", "events"},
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
