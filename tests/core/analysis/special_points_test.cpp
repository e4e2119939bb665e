#include <fmt/format.h>

#include "core/io/reports/diagram_report.h"
#include "tests/support/diagrams.h"

namespace ecophase::testing {
namespace {

/// True for a branch that has this verdict all the way between these values.
bool runs_between(const Branch& branch, Verdict verdict, double low, double high) {
    return near({branch.points.front().value, branch.points.back().value}, {low, high}, 1e-6) &&
           std::ranges::all_of(branch.points, [&](const auto& p) { return p.verdict == verdict; });
}

long branches_between(const Diagram& diagram, Verdict verdict, double low, double high) {
    return std::ranges::count_if(
        diagram.branches, [&](const Branch& b) { return runs_between(b, verdict, low, high); });
}

TEST(SpecialPoints, OneStrainsArrivalOrLossIsNotTheDiseases) {
    const Diagram diagram = trace_branches(case_field("words-disease-ends.toml"), "h", {0, 3});
    std::vector<std::string> words;
    for (const SpecialPoint& point : diagram.points) {
        if (point.decisive) words.push_back(point.words);
    }
    EXPECT_EQ(words, (std::vector<std::string>{"J becomes established",
                                               "I dies out, but the disease persists"}));
}

TEST(SpecialPoints, OnlyTheLeadingEigenvalueEndsAnInvasion) {
    const Diagram diagram = trace_branches(case_field("words-second-eigenvalue.toml"), "h", {0, 2});
    const double gap = std::hypot(0.25, 0.1);
    EXPECT_EQ(point_near(diagram, Bifurcation::Transcritical, 0.75 - gap).words,
              "a lesser eigenvalue changes sign");
    EXPECT_EQ(point_near(diagram, Bifurcation::Transcritical, 0.75 + gap).words,
              "the disease ends");
}

TEST(SpecialPoints, ABranchFoldsAtAKink) {
    const Diagram diagram = trace_branches(case_field("kink-fold.toml"), "beta", {0.5, 2.5});
    const SpecialPoint fold = point_near(diagram, Bifurcation::Fold, 5.0 / 3);
    EXPECT_TRUE(fold.at_kink && fold.decisive && !fold.upwards);
    EXPECT_TRUE(near(fold.state, {0.9, 0.1}, 1e-7));
    // β = (0.5 I + 0.1) / (I (1 - I)) is least here.
    const double infected = (std::sqrt(6.0) - 1) / 5;
    EXPECT_FALSE(
        point_near(diagram, Bifurcation::Fold, (0.5 * infected + 0.1) / (infected * (1 - infected)))
            .at_kink);
    EXPECT_EQ(diagram.points.size(), 3);
    EXPECT_EQ(diagram.branches.size(), 2);
}

TEST(SpecialPoints, AKinkIsAPointOnlyIfSomethingChangesThere) {
    EXPECT_TRUE(point_near(along_p({{"x", "p - abs(x)"}}, {-1, 2}), Bifurcation::Fold, 0).upwards);
    for (const char* rate : {"p - x - 3*max(x, 0)", "max(p, 0) - x"}) {
        const Diagram bent = along_p({{"x", rate}}, {-1, 2});
        EXPECT_TRUE(bent.points.empty()) << rate;
        EXPECT_EQ(branches_between(bent, Verdict::Stable, -1, 2), 1) << rate;
    }
    const Diagram spiral = trace_branches(field_of({{"x", "y - x + 2*max(x, 0)"}, {"y", "p - x"}},
                                                   Domain::Real, "[parameters]\np = 0\n"),
                                          "p", {-1, 2});
    EXPECT_EQ(point_near(spiral, Bifurcation::BorderCollision, 0).words,
              "stability is lost at a kink");
}

TEST(SpecialPoints, ABranchEndsAtAJump) {
    const Diagram diagram = trace_branches(
        field_of({{"x", "p - x - heav(x - 1)"}}, Domain::NonNegative, "[parameters]\np = 0\n"), "p",
        {0.1, 3});
    EXPECT_EQ(point_near(diagram, Bifurcation::BorderCollision, 1).words,
              "a stable state meets a switch");
    EXPECT_EQ(point_near(diagram, Bifurcation::BorderCollision, 2).words,
              "a stable state leaves a switch");
}

TEST(SpecialPoints, EqualCompetitorsPartAtAPitchfork) {
    const Diagram diagram = trace_branches(case_field("pitchfork.toml"), "a", {0.5, 3});
    EXPECT_EQ(point_near(diagram, Bifurcation::Pitchfork, 1.2).words,
              "a stable state splits in two");
    EXPECT_EQ(diagram.points.size(), 1);
    EXPECT_EQ(branches_between(diagram, Verdict::Stable, 1.2, 3), 2);
}

TEST(SpecialPoints, PitchforksOfTheNormalForms) {
    for (const char* rate : {"p*x - x^3", "p*x - x^5", "p*(x - p) - (x - p)^3"}) {
        const Diagram diagram = along_p({{"x", rate}}, {-1, 2});
        EXPECT_EQ(diagram.points.size(), 1) << rate;
        EXPECT_TRUE(point_near(diagram, Bifurcation::Pitchfork, 0).decisive) << rate;
        EXPECT_EQ(branches_between(diagram, Verdict::Stable, 0, 2), 2) << rate;
    }
    EXPECT_EQ(branches_between(along_p({{"x", "p*x + x^3"}}, {-1, 2}), Verdict::Unstable, -1, 0),
              2);
    const Diagram loop = along_p({{"x", "x*(p*(1 - p) - x^2)"}}, {-1, 2});
    EXPECT_EQ(point_near(loop, Bifurcation::Pitchfork, 1).words, "two stable states merge");
    EXPECT_EQ(branches_between(loop, Verdict::Stable, 0, 1), 2);
    const Diagram half = along_p({{"x", "(p - 1)*x - x^3"}}, {0, 2}, Domain::NonNegative);
    EXPECT_EQ(point_near(half, Bifurcation::Pitchfork, 1).words, "x returns");
    EXPECT_EQ(branches_between(half, Verdict::Stable, 1, 2), 1);
}

TEST(SpecialPoints, OfAnEndlessRowOnlyTheNearestAreFollowed) {
    const Diagram bead = trace_branches(
        field_of({{"x", "sin(x)*(p*cos(x) - 1)"}}, Domain::Real, "[parameters]\np = 0\n"), "p",
        {0.2, 3});
    EXPECT_TRUE(bead.omissions.far_states);
    ASSERT_FALSE(bead.points.empty());
    for (const SpecialPoint& point : bead.points) {
        EXPECT_EQ(point.kind, Bifurcation::Pitchfork);
        EXPECT_NEAR(point.value, 1, 1e-7);
    }
}

TEST(SpecialPoints, ALopsidedForkIsACrossingAndAFold) {
    const Diagram diagram = along_p({{"x", "p*x + 0.1*x^2 - x^3"}}, {-1, 2});
    EXPECT_TRUE(point_near(diagram, Bifurcation::Transcritical, 0).decisive);
    EXPECT_TRUE(point_near(diagram, Bifurcation::Fold, -0.0025).upwards);
}

TEST(SpecialPoints, ManyCompetitorsKeepTheirStableStatesAndSayWhatIsLeftOut) {
    std::vector<Equation> ring;
    ring.reserve(9);
    for (int i = 0; i < 9; ++i) {
        ring.push_back(
            {fmt::format("x{}", i), fmt::format("x{0}*(1 - p - x{0} - 0.3*x{1})", i, (i + 1) % 9)});
    }
    const Diagram diagram =
        trace_branches(field_of(ring, Domain::NonNegative, "[parameters]\np = 0\n"), "p", {0, 2});
    EXPECT_EQ(point_near(diagram, Bifurcation::Transcritical, 1).words, "9 populations die out");
    EXPECT_EQ(branches_between(diagram, Verdict::Stable, 0, 1), 1);
    EXPECT_TRUE(contains(diagram_note(diagram), "growing eigenvalues are left out"));
}

TEST(SpecialPoints, ALargeSystemIsFollowedFromOneStableBranchToTheNext) {
    const Diagram diagram = trace_branches(case_field("many-towns.toml"), "h", {0, 1});
    EXPECT_EQ(point_near(diagram, Bifurcation::Transcritical, 0.33).words, "the disease ends");
    EXPECT_EQ(diagram.points.size(), 1);
}

TEST(SpecialPoints, ATallyChangesNothing) {
    const Field field = case_field("running-total.toml");
    const Diagram diagram = diagram_of(field, "b", {0.05, 1});
    EXPECT_EQ(point_near(diagram, Bifurcation::Transcritical, 0.2).words, "the disease begins");
    EXPECT_EQ(branches_between(diagram, Verdict::Stable, 0.2, 1), 1);
    EXPECT_EQ(diagram_note(diagram), "");
    EXPECT_TRUE(contains(diagram_json(field.system(), diagram), R"("state":[1.0,0.0,null])"));
}

TEST(SpecialPoints, AStateThatHoldsAWholeTotalIsABranch) {
    const Diagram diagram =
        along_p({{"S", "-p*S*I", 0.9}, {"I", "p*S*I", 0.1}}, {1, 2}, Domain::NonNegative);
    EXPECT_EQ(branches_between(diagram, Verdict::Unstable, 1, 2), 1);
    EXPECT_EQ(branches_between(diagram, Verdict::Stable, 1, 2), 1);
}

}  // namespace
}  // namespace ecophase::testing
