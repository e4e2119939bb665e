#include "ui/views/view_table.h"

#include "core/expression/input_error.h"
#include "tests/ui/driver.h"
#include "ui/export/figure_export.h"

namespace ecophase::testing {
namespace {

TEST(ViewTable, EachViewExportsItsOwnData) {
    Session session = choose({});
    session.views.shown = {all_views.begin(), all_views.end()};
    session.views.map_cells = min_map_cells;
    session.settings.end_time = 30;
    session.data = {
        std::make_shared<const DataTable>(DataTable{"d", {{"t", {0, 1}}, {"n", {1, 2}}}}),
        "t",
        {},
        {{"n", "x"}}};
    Driver app(session);
    const ScratchFolder folder;
    for (const ViewKind view : all_views) {
        EXPECT_EQ(ui::why_blank(view, app.scene()), "") << name_of(view);
        ui::export_view(app.scene(), {.view = view}, folder.path("data.csv"));
        EXPECT_EQ(read_bytes(folder.path("data.csv")).starts_with("t,x,"),
                  !traits_of(view).analysis)
            << name_of(view) << ": only a view of orbits exports orbits";
    }
}

TEST(ViewTable, AViewWhoseAnalysisDoesNotApplySaysSo) {
    Driver app(field_of({{"x", "r*x*(1 + log(1 + t) - x)"}}, Domain::NonNegative,
                        "[parameters]\nr = 1\n"));
    app.click("toggle-map");
    EXPECT_EQ(app.scene().atlas, nullptr);
    EXPECT_TRUE(
        contains(ui::why_blank(ViewKind::Map, app.scene()).toStdString(), "depend on time"));
    EXPECT_FALSE(app.find("map-stop")->isVisible());
    EXPECT_THROW(ui::render_figure(app.scene(), {.view = ViewKind::Map}), InputError);
}

TEST(Tally, NeitherFlattensTheTimeSeriesNorTakesAnAxis) {
    Driver app(field_of({{"c", "1000*x*y", 0}, {"x", "x*(2 - x - y)"}, {"y", "y*(x - 1)"}}));
    const double total = app.results().orbit->end.state[0];
    const double drawn = total / app.results().limits.divisors[0];
    const Range axis = app.mapping("time").ranges[1];
    EXPECT_GT(total, 1e4);
    EXPECT_LT(axis.high, 5);
    EXPECT_TRUE(drawn > 0.1 * axis.high && drawn < axis.high) << drawn;
    EXPECT_EQ(app.results().slice->region.variables, (std::array<std::size_t, 2>{1, 2}));
}

}  // namespace
}  // namespace ecophase::testing
