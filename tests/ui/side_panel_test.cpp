#include <QLabel>

#include "tests/ui/driver.h"

namespace ecophase::testing {
namespace {

TEST(SidePanel, AnOpenRowExplainsItself) {
    Driver app(Selection{"harvested-prey"});
    const QImage plain = app.find("space")->grab().toImage();
    app.click_in("equilibria", "row E4");
    const std::string words = app.read("equilibria");
    for (const char* part : {"β₁ > d₂: 0.4 > 0.16", "λ³ + Aλ² + Bλ + C", "✓\nAB − C = ", "Jacobian",
                             "proved complete"})
        EXPECT_TRUE(contains(words, part));
    EXPECT_NE(app.find("space")->grab().toImage(), plain) << "the point is highlighted";
    app.click_in("equilibria", "symbols");
    EXPECT_TRUE(contains(app.read("equilibria"), "∂z′/∂z = "));

    app.click_in("equilibria", "start");
    EXPECT_TRUE(
        near(app.results().extra_orbits.at(0)->point(0), {0.577350, 0.209946, 0.989145}, 0, 0.04));

    app.type("number-beta1", "0.1");
    EXPECT_TRUE(contains(app.read("equilibria"),
                         "✗\nThe predator can gain more than it loses\nβ₁ > d₂: 0.1 < 0.16"))
        << "the row stays open";
}

TEST(SidePanel, ShowsWhatR0CountsAndLetsThatBeChanged) {
    Driver app(case_field("r0-factor.toml"));
    const std::string words = app.read("equations");
    for (const char* part : {"I: (1 − u) β S I", "R₀ = 1.71", "0.36", "0.21"})
        EXPECT_TRUE(contains(words, part));
    app.click_in("equations", "infections");
    EXPECT_EQ(app.window.focusWidget(), app.find("infections-I"));
    app.type("infections-I", "beta S I");
    EXPECT_EQ(app.find<QLabel>("editor-r0")->text(), "R₀ = 1.33");
}

TEST(SidePanel, RowsOpenFromTheKeyboard) {
    Driver app;
    app.press("equilibria", Qt::Key_Down);
    app.press("equilibria", Qt::Key_Down);
    app.press("equilibria", Qt::Key_Return);
    EXPECT_TRUE(contains(app.read("equilibria"), "necessary, not sufficient"));
}

TEST(SidePanel, APointWithoutAJacobianAndACurveSaySo) {
    Driver app;
    app.click_in("equilibria", "row E0");
    EXPECT_TRUE(contains(app.read("equilibria"), "No Jacobian here"));
    app.choose_item("model", "Two diseases");
    EXPECT_TRUE(contains(app.read("equilibria"),
                         "E₈ Both diseases, no predator\nA curve of equilibria, unstable across"));
    EXPECT_TRUE(contains(app.read("equilibria"), "R₀ of the second disease = "));
}

TEST(SidePanel, TheEquationsFollowTheSubsystem) {
    Driver app({"infected-predator", "", "fig3"});
    const std::string words = app.read("equations");
    EXPECT_TRUE(contains(words, "x′ = r x (1 − x) − α₄ x y₁/(1 + μ x)"));
    EXPECT_TRUE(contains(words, "discards the flow of k y₁ into y"));
    EXPECT_TRUE(contains(words, "doi:10.29304/jqcm.2020.12.1.683"));
}

TEST(SidePanel, AClaimCanBeShown) {
    Driver app;
    EXPECT_TRUE(contains(app.read("claims"), "Lemma 8  ·  differs"));
    app.click_in("claims", "claim 2");
    EXPECT_TRUE(contains(app.headline(), "cycle, with period 105"));
}

TEST(SidePanel, TheChecksFollowTheSliders) {
    Driver app;
    EXPECT_TRUE(contains(app.read("evidence"), "All of 32 spread-out starts"));
    EXPECT_TRUE(contains(app.read("evidence"), "within its bound"));
    app.type("number-q", "0");
    EXPECT_TRUE(contains(app.read("evidence"), "does not apply"));
}

}  // namespace
}  // namespace ecophase::testing
