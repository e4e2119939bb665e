#include "tests/ui/driver.h"

namespace ecophase::testing {
namespace {

TEST(DiagramView, ItsLineDragsTheSlider) {
    Driver app;
    EXPECT_EQ(app.scene().diagram, nullptr) << "nothing is computed for a hidden view";
    app.click("toggle-diagram");
    const auto diagram = app.scene().diagram;
    ASSERT_NE(diagram, nullptr);
    const ui::Mapping& mapping = app.mapping("diagram");
    app.drag("diagram", mapping.pixel(0.022, 0.1).toPoint(), mapping.pixel(0.45, 0.1).toPoint());
    EXPECT_NEAR(app.session().value("q"), 0.45, 0.003);
    EXPECT_TRUE(app.headline().starts_with("The disease ends."));
    EXPECT_EQ(app.scene().diagram, diagram) << "its own parameter does not change it";
}

TEST(DiagramView, FollowsTheOtherSlidersAndTheChosenParameter) {
    Driver app(Selection{"harvested-prey"});
    app.click("toggle-diagram");
    app.type("number-c", "0.4");
    EXPECT_NEAR(app.scene().diagram->points.back().value, 0.26, 1e-8);
    app.choose_item("diagram-parameter", "d₂");
    EXPECT_EQ(app.scene().diagram->parameter, "d2");
    EXPECT_EQ(app.mapping("diagram").ranges[0], (Range{0, 0.5}));
}

TEST(MapView, AClickMovesBothSliders) {
    Driver app(Selection{"harvested-prey"});
    app.window.document().change_views([](Views& views) { views.map_cells = 16; });
    app.click("toggle-map");
    const auto atlas = app.scene().atlas;
    EXPECT_EQ(atlas->progress, 1);
    app.click("map", app.mapping("map").pixel(0.25, 0.2).toPoint());
    EXPECT_TRUE(near({app.session().value("h"), app.session().value("c")}, {0.25, 0.2}, 0.015));
    EXPECT_EQ(app.scene().atlas, atlas);
    app.choose_item("map-axis-1", "y(0)");
    app.choose_item("map-colour", "Harvest yield");
    EXPECT_EQ(app.scene().atlas->axes[1].name, "y");
    EXPECT_EQ(app.scene().atlas->measure, "Harvest yield");
}

TEST(MapView, SlidersAnswerWhileItFillsAndItCanBeStopped) {
    Driver app(Selection{"infected-predator"});
    app.window.document().change_views([](Views& views) { views.map_cells = 512; });
    QTest::mouseClick(app.find("toggle-map"), Qt::LeftButton);
    ASSERT_TRUE(QTest::qWaitFor([&] { return app.scene().atlas != nullptr; }, 300'000));
    QTest::keyClick(app.find("slider-q"), Qt::Key_End);
    app.wait_for_verdict();
    EXPECT_TRUE(app.headline().starts_with("The disease ends."));
    app.click("map-stop");
    EXPECT_LT(app.scene().atlas->progress, 1);
    EXPECT_TRUE(app.find("map-resume")->isVisible());
}

}  // namespace
}  // namespace ecophase::testing
