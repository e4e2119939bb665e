#include "core/io/formats/session_file.h"

#include "core/io/formats/catalogue.h"
#include "core/io/formats/model_file.h"
#include "core/io/formats/selection.h"
#include "tests/support/models.h"

namespace ecophase::testing {
namespace {

Session busy_session() {
    Session session =
        choose({"harvested-prey", "saturating", "", {}, {"rho=0.1,y=0.30000000000000004"}});
    session.pin("an \"early\"\nstart");
    session.continue_from(100);
    session.settings =
        session.model->changed(session.settings, {"linear", {{"z"}}, {{"h", 1e-30}}, 1e20});
    session.pin();
    session.ranges = {{"h", {-1, 0.04}}, {"t", {0, 50}}};
    session.extra_starts = {{{"x", 0.1}, {"y", 0}}, {{"x", 2}}};
    session.views = {{ViewKind::Map, ViewKind::Time},
                     ViewKind::Map,
                     true,
                     true,
                     {"y", "x"},
                     {"z", "y", "x"},
                     "c",
                     "y",
                     {"h", "y"},
                     "Period",
                     64,
                     {{ViewKind::Time, {Range{1, 2}, Range{-3, 4}}}},
                     {1, 0.5, 2},
                     {"h", "t"}};
    return session;
}

TEST(SessionFile, ItKeepsTheChoiceOfCurvesAndLayers) {
    const ScratchFolder folder;
    Session session = busy_session();
    session.views = {.hidden = {"x", "pin B", "y'"},
                     .readings = {"prevalence", "H"},
                     .compared = "z",
                     .small_apart = false,
                     .separatrices = false,
                     .basins = true,
                     .backward = true,
                     .equations = false,
                     .equilibrium = {"x", "y"},
                     .curves = false,
                     .lyapunov = true};
    save_session(session, folder.path("a.ecophase"));
    EXPECT_TRUE(load_session(folder.path("a.ecophase")) == session);
}

TEST(SessionFile, SavingThenLoadingIsTheIdentity) {
    const ScratchFolder folder;
    save_session(busy_session(), folder.path("é t.ECOPHASE"));
    EXPECT_TRUE(load_session(folder.path("é t.ECOPHASE")) == busy_session());
}

TEST(ModelWriter, EveryBuiltInModelReadsBackAsItself) {
    for (const auto& model : built_in_models())
        EXPECT_TRUE(*parse_model(model_toml(*model), "other.toml") == *model) << model->name;
}

TEST(ModelWriter, PresentValuesBecomeDefaultsAndScenariosKeepTheirMeaning) {
    const ScratchFolder folder;
    const Session session = choose({"harvested-prey", "saturating", "", {}, {"c=3,x=0.1"}});
    save_session(session, folder.path("m.toml"));
    const auto model = load_model(folder.path("m.toml"));
    EXPECT_EQ(model->defaults(), session.settings);
    for (const Scenario& scenario : model->scenarios)
        EXPECT_EQ(model->scenario(scenario.name), session.model->scenario(scenario.name))
            << scenario.name;
}

TEST(ModelWriter, ASubsystemBecomesAModelOfItsOwn) {
    const ScratchFolder folder;
    const Session session = choose({"sis-food-chain", "", "fig1"});
    save_session(session, folder.path("m.toml"));
    Field field = load_session(folder.path("m.toml")).field();
    EXPECT_EQ(field.system().names(), (std::vector<std::string>{"x", "x1"}));
    EXPECT_EQ(field.rates(field.start()), session.field().rates(field.start()));
    EXPECT_TRUE(contains(left_out_of(session, "m.toml"), "scenarios"));
}

TEST(SessionFile, NamesTheLineAndCauseOfAFault) {
    const auto complaint_about = [](const std::string& from, const std::string& to) {
        std::string text = session_toml(busy_session());
        text.replace(text.find(from), from.size(), to);
        return complaint([&] { parse_session(text, "s.ecophase"); });
    };
    EXPECT_TRUE(contains(complaint_about("format = 1", "format = 2"),
                         "s.ecophase:1: format: format 2 needs a newer"));
    EXPECT_TRUE(contains(complaint_about("until = 100", "until = -1"), "the times must rise"));
    EXPECT_TRUE(contains(complaint_about("1e+20", "50"), "before the end time"));
    EXPECT_TRUE(contains(complaint_about("\"time\"", "\"tine\""), "did you mean 'time'"));
    EXPECT_TRUE(contains(complaint_about("map_cells = 64", "map_cells = 1e9"), "from 8 to 1024"));
    EXPECT_TRUE(contains(complaint_about("t = [0, 50]", "t = [-5, 50]"), "cannot be negative"));
}

/// These two files must never be edited: every later version has to open them as they are.
TEST(Format1, TheModelAndTheSessionOpenWhole) {
    const Session session = load_session(source_path("tests/data/format-1.ecophase"));
    const auto model = load_model(source_path("tests/data/format-1.toml"));
    EXPECT_TRUE(*model == *session.model);
    EXPECT_EQ(model->claims.size(), 7U);
    EXPECT_EQ(model->equilibria.size(), 7U);
    EXPECT_EQ(model->quantity("h")->role, Role::Harvest);
    Session expected = busy_session();
    expected.model = session.model;
    EXPECT_TRUE(session == expected);
}

}  // namespace
}  // namespace ecophase::testing
