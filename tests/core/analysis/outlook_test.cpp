#include <cmath>

#include "core/analysis/epidemic/invasion.h"
#include "tests/core/analysis/studied.h"

namespace ecophase::testing {
namespace {

Outbreak outbreak_of(const StudiedRun& run) {
    return run.outlook->diseases.at(0).outbreak.value_or(Outbreak{NAN, NAN});
}

TEST(Outbreak, IsReportedByItsPeakAndTheShareInfected) {
    const StudiedRun run = study_of(case_field("one-outbreak.toml"));
    // S + I − 200 ln S is conserved.
    EXPECT_NEAR(outbreak_of(run).peak, 800 + 200 * std::log(200.0 / 999), 1e-6);
    const double spared = 1000 * (1 - outbreak_of(run).attack.value_or(NAN));
    EXPECT_NEAR(spared - 200 * std::log(spared), 1000 - 200 * std::log(999), 1e-5);
    EXPECT_EQ(all_said(run),
              "One outbreak of the disease infects 99.3% of hosts, with a peak of 478 at t = 21.2.|"
              "b below 0.1 prevents an outbreak.|");
    EXPECT_TRUE(all_said(study_of(run.field().with("b", 0.05)))
                    .starts_with("The disease ends, without an outbreak.|"));
}

TEST(Outbreak, IsTheSameWhicheverClassIsLeftOut) {
    const Outbreak whole = outbreak_of(study_of(case_field("one-outbreak.toml")));
    for (const StudiedRun& run :
         {study_of("S:s=999 I:i=1", "S=-S*I/2000; I=S*I/2000 - I/10"),
          study_of("I:i=1 R:r=0 N=1000 b=0.5", "I=b*(N - I - R)*I/N - I/10; R=I/10"),
          study_of("S=999 I:i=1 R=0 C=0", "S=-S*I/2000; I=S*I/2000 - I/10; R=I/10; C=S*I/2000")}) {
        EXPECT_NEAR(outbreak_of(run).peak, whole.peak, 1e-6);
        EXPECT_NEAR(outbreak_of(run).peak_time, whole.peak_time, 1e-6);
        EXPECT_NEAR(outbreak_of(run).attack.value_or(NAN), whole.attack.value_or(NAN), 1e-8);
    }
}

TEST(Outbreak, CountsWhatCameBeforeAChangeInMidRun) {
    Session session = study_of(case_field("one-outbreak.toml")).session;
    session.continue_from(30);
    session.settings.values["b"] = 0;
    const StudiedRun run = study_run(session);
    EXPECT_NEAR(outbreak_of(run).peak, 478.3125176, 1e-6);
    EXPECT_NEAR(outbreak_of(run).attack.value_or(NAN), 1 - run.values.at("S") / 1000, 1e-6);
}

TEST(Outbreak, TheVaccinatedAreNeitherInfectedNorDead) {
    const StudiedRun run = study_of(case_field("false-gap.toml"));
    EXPECT_FALSE(study_thresholds(run, "h").has_gaps);
    EXPECT_TRUE(study_thresholds(run, "h").invades.empty());
    EXPECT_EQ(all_said(run),
              "One outbreak of the disease infects 87% of hosts, with a peak of 0.406 at t = 15.7.|"
              "No harvest h from 0 to 0.2 prevents an outbreak.|");
}

TEST(Outlook, ADiseaseThatKillsItsHostsIsNotSaidToEnd) {
    StudiedRun run = study_of(case_field("collapse.toml"));
    EXPECT_TRUE(all_said(run).starts_with(
        "Everything dies out. The disease kills all its hosts, and so itself.|"
        "No harvest h from 0 to 1 saves the hosts.|That end is listed as unstable"));
    run.session.ranges["h"] = {0, 3};
    EXPECT_TRUE(contains(all_said(run), "|Harvest h above 1.4"));
    EXPECT_TRUE(all_said(study_of(built_in("infected-predator", set({{"c", 0.78}, {"q", 0.34}}))))
                    .starts_with("The disease kills all its hosts, and so itself."));
    // These hosts would die anyway.
    EXPECT_TRUE(all_said(study_of("S:s=1 I:i=1", "S=-S - S*I; I=S*I - I"))
                    .starts_with("Everything dies out.|"));
}

TEST(Outlook, SaysHowAnOrbitCanEndAtAnUnstablePoint) {
    EXPECT_TRUE(contains(all_said(study_of("x=0.5 y=0", "x=x*(1 - x - y); y=y*(2*x - 1)")),
                         "holds only while nobody brings in y."));
    EXPECT_TRUE(contains(all_said(study_of("x=0.2 y=0.2", "x=x*(1 - x - 2*y); y=y*(1 - y - 2*x)")),
                         "lies exactly on a path into it"));
}

TEST(Outlook, HostsWithNoVariableOutliveTheirDisease) {
    const StudiedRun run = study_of("I:i=0.1 R:r=0 b=0.1", "I=b*(1 - I - R)*I - I/5; R=I/5 - R/10");
    EXPECT_TRUE(all_said(run).starts_with("The disease ends.|"));
    EXPECT_EQ(run.study->kinds.at(0).title(), "No disease");
}

TEST(Outlook, AnEmptyGroupInfectsNobody) {
    const StudiedRun run = study_of(case_field("empty-group.toml"));
    EXPECT_NEAR(r0_of(run), 2.5, 1e-12);
    const Outbreak alone = outbreak_of(study_of("S:s=990 I:i=10", "S=-S*I/2000; I=S*I/2000 - I/5"));
    EXPECT_NEAR(outbreak_of(run).peak, alone.peak, 1e-6);
    EXPECT_NEAR(outbreak_of(run).attack.value_or(NAN), alone.attack.value_or(NAN), 1e-8);
    EXPECT_TRUE(contains(all_said(run), "is empty and stays so: it infects nobody."));
}

TEST(Outlook, WarnsOfATroughThatNobodySurvives) {
    const std::string said = all_said(study_of(case_field("influenza-days.toml")));
    EXPECT_TRUE(said.starts_with("The disease persists"));
    EXPECT_TRUE(contains(said, "I falls to about 10⁻⁴⁴³: no real population survives that."));
}

TEST(Outlook, ATallyNeverTakesOverTheVerdict) {
    EXPECT_EQ(all_said(study_of(case_field("running-total.toml"))),
              "The disease persists: 60% of hosts infected.|b below 0.2 ends it.|");
}

TEST(Outlook, AQuotaThatEmptiesAStockIsACollapseAtATime) {
    // x' = −((x − ½)² + a²) with a² = h − ¼ takes atan(1/(2a))/a from ½ to 0.
    for (const double quota : {0.3, 0.25001}) {
        const StudiedRun run = study_of("x=0.5 h:h=" + std::to_string(quota), "x=x*(1 - x) - h");
        const double a = std::sqrt(quota - 0.25);
        EXPECT_NEAR(run.outlook->collapse.value_or(Collapse()).time, std::atan(0.5 / a) / a, 1e-3);
        EXPECT_TRUE(all_said(run).starts_with(quota == 0.3 ? "The stock collapses. The run stopped"
                                                           : "The stock will collapse"));
    }
}

TEST(Yield, IsWhatTheHarvestRemoves) {
    const double x = std::sqrt(0.7);
    EXPECT_NEAR(study_of(case_field("saturating-yield.toml")).outlook->yield.value_or(NAN),
                0.3 * x / (1 + x), 1e-12);
    EXPECT_NEAR(study_of("x=1 h:h=0.1 C=0", "x=x*(1 - x) - h; C=h").outlook->yield.value_or(NAN),
                0.1, 1e-12);
    EXPECT_FALSE(study_of(case_field("r0-factor.toml")).outlook->yield) << "nobody is removed";
}

TEST(Yield, OnACycleIsItsMeanOverTheCycle) {
    // u circles at radius 1 about 2, so the mean of u² is 4.5 and not 4.
    const StudiedRun run = study_of("u=1.5 v=1.5 x=1 h:h=0.5",
                                    "u=(u-2)*g - (v-2); v=(v-2)*g + (u-2); x=9 - x - h*u^2;"
                                    "g=1 - (u-2)^2 - (v-2)^2");
    EXPECT_NEAR(run.outlook->yield.value_or(NAN), 0.5 * 4.5, 1e-5);
}

TEST(Invasion, IsUnknownWhereTheStepsRunOut) {
    // Two clocks whose periods have no common multiple, and far too many turns in a time scale.
    Field field = field_of({{"a", "b - 2"},
                            {"b", "2 - a", 1.5},
                            {"c", "sqrt(2)*(d - 2)", 1.5},
                            {"d", "sqrt(2)*(2 - c)", 1.5},
                            {"i", "i*(a*c - 3)"}},
                           Domain::Real);
    const Invasion::Growth growth = Invasion(field.system(), {4}, {1e6, 2000}).growth(field);
    EXPECT_FALSE(growth.rate);
    EXPECT_TRUE(growth.out_of_steps);
}

}  // namespace
}  // namespace ecophase::testing
