#include "core/analysis/epidemic/food_web.h"

#include "tests/support/models.h"

namespace ecophase::testing {
namespace {

using Words = std::set<std::string>;

Words ties(const Field& field, const Words& switched_off = {}) {
    Words words;
    const auto& names = field.system().names();
    for (const auto& [from, to, tie] : food_web(field.system(), switched_off).links)
        words.insert(names[from] + " " + std::string(name_of(tie)) + " " + names[to]);
    return words;
}

TEST(FoodWeb, FollowsTheEquations) {
    const Field field = built_in("infected-predator");
    EXPECT_EQ(ties(field), (Words{"x eaten by y", "x eaten by y1", "y eaten by z", "y infection y1",
                                  "y1 becomes y"}));
    EXPECT_EQ(food_web(field.system()).levels, (Indices{0, 1, 1, 2}));
    EXPECT_EQ(food_web(field.system()).harvested, Indices{2});
    EXPECT_FALSE(ties(field, {"k"}).contains("y1 becomes y"));
}

TEST(FoodWeb, ReadsAMealHoweverItIsWritten) {
    for (const std::string meal : {"(1 - exp(-2*x))*y", "(1 - m)*a*x*y", "(a*x*y - m*a*x*y)",
                                   "y*(1 - 1/(1 + a*x))", "min(a, x)*y"}) {
        EXPECT_EQ(ties(field_of({{"x", "x*(1 - x) - " + meal}, {"y", meal + "/2 - y/5"}},
                                Domain::NonNegative, "[parameters]\na = 2\nm = 0.3\n")),
                  Words{"x eaten by y"})
            << meal;
    }
}

TEST(FoodWeb, TellsCompetitionAndInfectionFromFeeding) {
    EXPECT_FALSE(ties(field_of({{"S", "(S + R) - S*(S + R)"}, {"R", "S/5 - R*(S + R)"}}))
                     .contains("R eaten by S"));
    EXPECT_EQ(ties(field_of({{"a", "a*(1 - a - b)"}, {"b", "b*(1 - b - 2*a)"}})),
              Words{"a competition b"});
    EXPECT_EQ(ties(field_of({{"S", "-2*S*I"}, {"E", "2*S*I - E"}, {"I", "E - I/3"}, {"R", "I/3"}},
                            Domain::NonNegative, "[diseases.d]\ninfected = ['E', 'I']\n")),
              (Words{"S infection E", "E becomes I", "I becomes R"}));
}

}  // namespace
}  // namespace ecophase::testing
