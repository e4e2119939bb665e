#include "core/analysis/epidemic/threshold.h"

#include <cmath>

#include "core/text/headline.h"
#include "tests/support/models.h"

namespace ecophase::testing {
namespace {

Thresholds along(const Field& field, const std::string& parameter, Range range) {
    return find_thresholds(field, infected_variables(epidemics(field.system())), parameter, range,
                           {field.system().model().end_time});
}

void expect_thresholds(const Field& field, double invasion, double elimination) {
    const Quantity& harvest = *field.system().model().harvest();
    const Thresholds found = along(field, harvest.name, harvest.range);
    EXPECT_NEAR(found.invasion().value_or(NAN), invasion, 1e-8);
    EXPECT_NEAR(found.elimination().value_or(NAN), elimination, 1e-8);
}

const Changes two_outcomes{.variant = "saturating", .values = {{"rho", 0.1}, {"h", 0.02}}};

TEST(Thresholds, OfTheFourPapers) {
    expect_thresholds(built_in("sis-food-chain"), 0.381624532, 0.381624532);
    expect_thresholds(built_in("harvested-prey"), 0.16, 0.16);
    expect_thresholds(built_in("harvested-prey", two_outcomes), 0.016, 0.024858573);
    expect_thresholds(built_in("infected-predator"), 0.339538387, 0.339538387);
    expect_thresholds(built_in("two-diseases", set({{"h3", 0.8}})), 0.076142760, 0.076142760);
}

TEST(Thresholds, ThereIsNoneOutsideTheRange) {
    const Thresholds found = along(built_in("sis-food-chain"), "q", {0, 0.3});
    EXPECT_FALSE(found.invasion() || found.elimination());
}

TEST(Thresholds, NothingIsClaimedWhereTheHealthyOrbitDiverges) {
    const Field field = built_in("sis-food-chain", set({{"gamma", 0}}));
    const Thresholds found = along(field, "q", {0, 0.6});
    EXPECT_TRUE(found.has_gaps);
    EXPECT_EQ(what_would_change(field, epidemics(field.system()), {}, found), "");
}

TEST(Thresholds, APopulationThatStartsAtZeroStaysOut) {
    // With no predators at all, the disease ends at q = c - delta.
    EXPECT_NEAR(along(built_in("sis-food-chain", set({{"y", 0}})), "q", {0, 0.6})
                    .elimination()
                    .value_or(NAN),
                0.492, 1e-8);
}

TEST(Thresholds, OnACycleTheMeanOverThePeriodCounts) {
    // The hosts circle at radius 1 about u = 2, so the mean of u² is 4.5 and not 4.
    const Field field =
        field_of({{"u", "(u-2)*(1-(u-2)^2-(v-2)^2) - (v-2)", 1.5},
                  {"v", "(v-2)*(1-(u-2)^2-(v-2)^2) + (u-2)", 1.5},
                  {"i", "i*(u^2 - q - i)"}},
                 Domain::NonNegative, "[parameters]\nq = 1\n[diseases.d]\ninfected = [\"i\"]\n");
    EXPECT_NEAR(along(field, "q", {3, 6}).invasion().value_or(NAN), 4.5, 1e-6);
}

TEST(ReproductionNumber, OfSeirWithInferredTerms) {
    Field field = field_of({{"S", "0.1 - 3*S*I - 0.1*S"},
                            {"E", "3*S*I - 0.4*E - 0.1*E"},
                            {"I", "0.4*E - 0.7*I - 0.1*I"}},
                           Domain::NonNegative, "[diseases.d]\ninfected = [\"E\", \"I\"]\n");
    const Epidemic epidemic = epidemics(field.system()).at(0);
    EXPECT_NEAR(epidemic.reproduction_number(field, {1, 0, 0}).value_or(NAN), 3 * 0.4 / (0.5 * 0.8),
                1e-12);
    EXPECT_FALSE(epidemic.reproduction_number(field, {1, 0, 0.1}).has_value());
}

/// All that the window says above the plots.
std::string sentence(Field field) {
    const Model& model = field.system().model();
    const std::vector<Epidemic> diseases = epidemics(field.system());
    Study study = study_equilibria(field, diseases, {});
    add_fate(study, field, field.start(), {model.end_time});
    const OrbitEnd end = integrate(field, field.start(), {0, model.end_time});
    const Quantity* harvest = model.harvest();
    return what_happens(field, diseases, study, end) + "|" +
           (harvest != nullptr ? what_would_change(field, diseases, study,
                                                   along(field, harvest->name, harvest->range))
                               : "") +
           "|" + caveats(field, diseases, study, end);
}

TEST(Headline, OnBothSidesOfTheThreshold) {
    EXPECT_EQ(sentence(built_in("sis-food-chain")),
              "The disease persists: 72% of prey infected.|Harvest q above 0.382 ends it.|");
    EXPECT_EQ(sentence(built_in("sis-food-chain", set({{"q", 0.5}}))),
              "The disease ends.|No outbreak lasts with harvest q above 0.382.|");
    EXPECT_TRUE(contains(sentence(built_in("sis-food-chain", set({{"q", 0.3816}}))),
                         "persists: under 0.1%"));
    EXPECT_TRUE(
        contains(sentence(built_in("sis-food-chain", set({{"q", 0.3817}}))), "The disease ends."));
}

TEST(Headline, WhenLessHarvestHelpsAndTheOrbitIsSlow) {
    EXPECT_EQ(
        sentence(built_in("two-diseases")),
        "The first disease persists: 24% of prey infected. The second disease ends.|"
        "Harvest qE below 0.0758 ends all disease.|At t = 2500 the orbit has not settled yet.");
}

TEST(Headline, WhenTwoOutcomesArePossible) {
    const Field field = built_in("harvested-prey", two_outcomes);
    EXPECT_TRUE(contains(
        sentence(field),
        "above 0.0249 ends it.|Two outcomes are possible: from other starts the infection ends."));
    EXPECT_TRUE(
        sentence(field.with("y", 0.001))
            .starts_with(
                "The disease ends.|Harvest h above 0.0249 keeps any outbreak from lasting.|"));
    EXPECT_TRUE(
        contains(sentence(field.with("y", 0.001)), "from other starts the infection persists"));
}

TEST(Headline, OtherEndings) {
    EXPECT_TRUE(sentence(built_in("harvested-prey", set({{"h", 0}, {"c", 1.5}})))
                    .starts_with("Everything dies out."));
    EXPECT_TRUE(sentence(built_in("sis-food-chain", set({{"x1", 0}})))
                    .starts_with("The disease is absent from the start."));
    EXPECT_TRUE(contains(sentence(built_in("infected-predator")),
                         "86% of intermediate predators infected. The top predator will die out."));
    EXPECT_TRUE(contains(sentence(built_in("infected-predator", set({{"q", 0.25}}))),
                         "in cycles of period 66.1"));
    EXPECT_TRUE(contains(sentence(field_of({{"x", "x*(1-x) - 0.3"}})), "x reached zero"));
}

}  // namespace
}  // namespace ecophase::testing
