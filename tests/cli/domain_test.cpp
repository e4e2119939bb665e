#include "tests/cli/program.h"

namespace ecophase::testing {
namespace {

TEST(DomainOption, ANormalFormHasBothRootsAndItsFold) {
    const std::string file = source_path("tests/data/cases/guessed-domain.ode");
    EXPECT_EQ(cli("equilibria " + file + " --json").json()["equilibria"].size(), 2U);
    EXPECT_EQ(
        cli("equilibria " + file + " --json --domain nonnegative").json()["equilibria"].size(), 1U);
    const auto points = cli("branches " + file + " --param r --range=-1:1 --json").json()["points"];
    ASSERT_EQ(points.size(), 1U);
    EXPECT_EQ(points[0]["kind"], "fold");
    EXPECT_NEAR(points[0]["value"].get<double>(), 0, 1e-8);
}

TEST(DomainOption, AGuessIsStatedDroppedOrReplaced) {
    const ScratchFolder folder;
    const std::string file = folder.file("m.ode", "par r=2\nx'=r-x-x^2\ninit x=0.5");
    const Exit guessed = cli("equilibria " + file + " --json");
    EXPECT_EQ(guessed.json()["equilibria"].size(), 1U);
    EXPECT_TRUE(contains(guessed.err, "negative states are left out"));
    const Exit stated = cli("equilibria " + file + " --json --domain real");
    EXPECT_EQ(stated.json()["equilibria"].size(), 2U);
    EXPECT_EQ(stated.err, "");
    EXPECT_EQ(cli("equilibria " + file + " --json --set r=-0.1").json()["equilibria"].size(), 2U);
    const Exit swept = cli("branches " + file + " --param r --range=-1:1 --json");
    EXPECT_NEAR(swept.json()["points"].at(0)["value"].get<double>(), -0.25, 1e-8);
    EXPECT_TRUE(contains(swept.err, "negative states count too"));
    EXPECT_EQ(cli("simulate " + file).err, "");
    EXPECT_TRUE(refuses(cli("simulate " + file + " --domain rael"), "did you mean 'real'"));
    EXPECT_TRUE(
        refuses(cli("simulate " + file + " --domain nonnegative --set x=-1"), "cannot start"));
}

}  // namespace
}  // namespace ecophase::testing
