#include "core/model/conservation.h"

#include "core/analysis/continuation/diagram.h"
#include "core/analysis/epidemic/threshold.h"
#include "core/analysis/study.h"
#include "core/authoring/model_defaults.h"
#include "tests/support/models.h"

namespace ecophase::testing {
namespace {

/// A closed population of a million. R₀ = b/g, and the endemic state has S = N/R₀.
Field closed_sis() {
    return field_of({{"S", "-b*S*I/(S + I) + g*I", 999'000}, {"I", "b*S*I/(S + I) - g*I", 1000}},
                    Domain::NonNegative,
                    "[parameters]\nb = 0.5\ng = 0.125\n[diseases.d]\ninfected = ['I']\n");
}

TEST(Conservation, LawsHaveWholeWeightsAndMustHoldEverywhere) {
    EXPECT_EQ(field_of({{"a", "-2*a^2 + 2*b"}, {"b", "a^2 - b"}, {"c", "0"}})
                  .system()
                  .conservation_laws(),
              (std::vector<State>{{1, 2, 0}}));
    EXPECT_TRUE(field_of({{"a", "-a"}, {"b", "a - max(a - 1000, 0)"}})
                    .system()
                    .conservation_laws()
                    .empty());
    EXPECT_TRUE(field_of({{"a", "-a"}, {"b", "a - 1e-11*b"}}).system().conservation_laws().empty());
    EXPECT_TRUE(built_in("two-diseases").system().conservation_laws().empty());
}

TEST(Conservation, StabilityIsJudgedWithinTheTotal) {
    Field field = closed_sis();
    Study study = study_equilibria(field, epidemics(field.system()), {});
    add_fate(study, field, field.start(), {});
    const auto& points = study.equilibria.points;
    ASSERT_EQ(points.size(), 2U);
    EXPECT_TRUE(study.equilibria.continua.empty());
    EXPECT_TRUE(near(points[0].state, {1e6, 0}, 0, 1e-12));
    EXPECT_EQ(points[0].verdict, Verdict::Unstable);
    EXPECT_NEAR(study.reproduction[0].at(0).value, 4, 1e-12);
    EXPECT_TRUE(near(points[1].state, {250'000, 750'000}, 0, 1e-12));
    EXPECT_EQ(points[1].verdict, Verdict::Stable);
    EXPECT_EQ(study.destination, (Place{false, 1}));
}

TEST(Conservation, ThresholdsAndBranchesStayOnTheTotal) {
    EXPECT_NEAR(find_thresholds(closed_sis(), {1}, "g", {0.01, 1}, {}).elimination().value_or(0),
                0.5, 1e-8);
    const Diagram diagram = find_branches(closed_sis(), "g", {0.01, 1});
    ASSERT_EQ(diagram.points.size(), 1U);
    EXPECT_NEAR(diagram.points[0].value, 0.5, 1e-8);
}

TEST(Conservation, ASurfaceIsListedOnceWithItsCornersAndBothVerdicts) {
    Field field = field_of(
        {{"S", "-S*I/100", 99}, {"I", "S*I/100 - I/10", 1}, {"R", "I/20", 0}, {"D", "I/20", 0}},
        Domain::NonNegative, "[diseases.d]\ninfected = ['I']\n");
    const Study study = study_equilibria(field, epidemics(field.system()), {});
    EXPECT_TRUE(study.equilibria.points.empty());
    ASSERT_EQ(study.equilibria.continua.size(), 1U);
    EXPECT_TRUE(study.equilibria.continua[0].has_part(Verdict::Stable));
    EXPECT_TRUE(study.equilibria.continua[0].has_part(Verdict::Unstable));
    EXPECT_NEAR(study.continuum_reproduction[0].at(0).value, 10, 1e-9);
}

TEST(LargeSystem, ListsTheEquilibriumThatItsOrbitReaches) {
    // Of fifteen competitors for one resource, only the thriftiest is left, and slowly.
    std::vector<Equation> equations;
    equations.reserve(15);
    std::string total = "0";
    for (int k = 0; k < 15; ++k) total += " + x" + std::to_string(k);
    for (int k = 0; k < 15; ++k)
        equations.push_back({"x" + std::to_string(k), "x" + std::to_string(k) + "*(1 - (" + total +
                                                          ")/" + std::to_string(500 + k) + ")"});
    Field field = field_of(equations);
    Study study = study_equilibria(field, {}, {});
    add_fate(study, field, field.start(), {});
    ASSERT_TRUE(study.destination.has_value());
    const Equilibrium& end = study.equilibria.points.at(study.destination.value_or(Place()).index);
    EXPECT_EQ(end.present(), Indices{14});
    EXPECT_EQ(end.verdict, Verdict::Stable);
}

TEST(Domain, IsNonNegativeOnlyWhereThatIsProved) {
    const auto domain_of = [](const std::string& rate, double start = 1) {
        return infer_domain(
            field_of({{"x", rate, start}, {"y", "-y"}}, Domain::Real, "[parameters]\na = 0.25\n")
                .system()
                .model());
    };
    EXPECT_EQ(domain_of("x*(1 - y) + (1 - a)*y/(1 + y)"), Domain::NonNegative);
    EXPECT_EQ(domain_of("1 + sin(t) - x"), Domain::NonNegative);
    EXPECT_EQ(domain_of("x*(1 - x) - a"), Domain::Real);
    EXPECT_EQ(domain_of("1 - heav(t - 1e6)*2"), Domain::Real);
    EXPECT_EQ(domain_of("-x", -1), Domain::Real);
}

}  // namespace
}  // namespace ecophase::testing
