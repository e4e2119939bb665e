#include "core/analysis/study.h"
#include "core/io/formats/catalogue.h"
#include "core/io/formats/selection.h"
#include "core/text/claim_words.h"
#include "tests/support/models.h"

namespace ecophase::testing {
namespace {

/// Where each figure's orbit ends. An empty state is a cycle.
const std::map<std::string, std::map<std::string, State>> endings{
    {"sis-food-chain",
     {{"fig1", {0.597352, 9.358515}},
      {"fig2a", {1, 61.5}},
      {"fig3", {0.261074, 1.484613}},
      {"fig5", {0.150722, 0.205461, 1.003200}},
      {"no-disease", {0.750750, 0.609809, 0.338029}},
      {"fig6", {0.23820, 0.84083, 0.60981, 0.37978}},
      {"fig7", {0.750750, 0, 0.609809, 0.338029}},
      {"fig8", {0.283830, 0.915026, 0.609809, 0.453374}},
      {"fig9", {0.750750, 0, 0.609809, 0.338029}}}},
    {"harvested-prey",
     {{"fig1", {0.577350, 0.659829, 0.758204}},
      {"fig2", {0.577350, 0.277459, 0.938985}},
      {"fig3", {0.577350, 0.209946, 0.989145}},
      {"enough", {0.577350, 0, 1.220085}},
      {"two-outcomes", {0.577350, 0.372713, 0.880340}},
      {"collapse", {0, 0, 0}}}},
    {"infected-predator",
     {{"fig1", {0.666667, 0.693333}},
      {"fig3", {0.666667, 0.693333}},
      {"fig5", {1, 0}},
      {"fig6", {0.901820, 0.222222, 0.380440}},
      {"fig7", {0.130226, 0.342509, 0.832468}},
      {"fig8", {0.437288, 0.368540, 0.491465}},
      {"fig9", {0, 0, 1.980121, 0}},
      {"fig10", {0.422713, 0, 1.068376, 0}},
      {"fig11", {0.038399, 0.112485, 1.368039, 0}},
      {"fig12", {0.350660, 0.165040, 0.976301, 0}},
      {"cycles", {}}}},
    {"two-diseases",
     {{"fig1", {0.071066, 0.022415, 0, 0.013654}},
      {"fig1-low", {0.071066, 0.022415, 0, 0.013654}},
      {"fig1-high", {0.071066, 0.022415, 0, 0.013654}},
      {"fig2a", {0.071599, 0, 0.019729, 0.014319}},
      {"fig2b", {0.070048, 0.025064, 0, 0.012909}},
      {"fig3a", {0.071066, 0.022415, 0, 0.013654}},
      {"fig3b", {0.069563, 0, 0.024695, 0.012897}},
      {"fig4a", {0.001944, 0, 0, 0.024879}},
      {"fig4b", {0.033042, 0, 0, 0.022935}},
      {"fig4c", {0.066667, 0.050668, 0.032665, 0}},
      {"coexistence", {0.071533, 0.011093, 0.009483, 0.014128}}}}};

TEST(Scenarios, EachEndsWhereTheEquationsSay) {
    for (const auto& [name, figures] : endings) {
        for (const Scenario& scenario : load_model(name)->scenarios) {
            SCOPED_TRACE(name + " " + scenario.name);
            const State& expected = figures.at(scenario.name);
            Field field = choose({name, "", scenario.name}).field();
            Study study = study_equilibria(field, {}, {});
            add_fate(study, field, field.start(), {field.system().model().end_time});
            ASSERT_EQ(study.fate.outcome, expected.empty() ? Outcome::Cycle : Outcome::Equilibrium);
            if (expected.empty()) continue;
            // The SI figure's values are known to five decimals, and the others to six.
            EXPECT_TRUE(near(study.fate.state, expected,
                             name == "sis-food-chain" && scenario.name == "fig6" ? 5e-6 : 1e-6));
            EXPECT_EQ(study.fate.survivors(), nonzero(expected));
            EXPECT_TRUE(study.destination.has_value());
        }
    }
}

/// A + for each claim that holds.
std::string verdicts(const std::string& name, const Changes& changes = {}) {
    const auto model = load_model(name);
    std::string signs;
    for (const Claim& claim : model->claims)
        signs +=
            recompute(model, claim, model->changed(model->defaults(), changes)).holds ? '+' : '-';
    return signs;
}

std::string computed(const std::string& name, const std::string& source) {
    const auto model = load_model(name);
    return recompute(model, *std::ranges::find(model->claims, source, &Claim::source),
                     model->defaults())
        .computed;
}

TEST(Claims, AgreeOrDifferAsTheEquationsSay) {
    EXPECT_EQ(verdicts("sis-food-chain"), "-+---");
    EXPECT_EQ(verdicts("harvested-prey"), "---+--+");
    EXPECT_EQ(verdicts("infected-predator"), "-----");
    EXPECT_EQ(verdicts("two-diseases"), "+-++--++-+-++++--");
}

TEST(Claims, AreRecomputedAndNotStored) {
    // With a disease too weak to spread, the harvests of Figures 2 and 3 do end it.
    EXPECT_EQ(verdicts("harvested-prey", set({{"c", 0.15}})).substr(0, 3), "-++");
}

TEST(Claims, GiveTheirNumbers) {
    EXPECT_TRUE(contains(computed("sis-food-chain", "Lemmas 1, 2"), "832.75 at t = 4000"));
    EXPECT_TRUE(contains(computed("sis-food-chain", "Lemma 8"), "period 104.993"));
    EXPECT_TRUE(contains(computed("sis-food-chain", "Conclusion"), "0.003818781"));
    EXPECT_TRUE(contains(computed("two-diseases", "Text of Figure 2"),
                         "only for h₃ from 0.896 to 0.896096"));
}

}  // namespace
}  // namespace ecophase::testing
