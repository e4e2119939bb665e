#include <QImage>

#include "tests/cli/program.h"

namespace ecophase::testing {
namespace {

int pixels_of(const QImage& image, QRgb colour) {
    int count = 0;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) count += image.pixel(x, y) == colour ? 1 : 0;
    }
    return count;
}

TEST(Export, WithNoDisplayTheWindowPointsToIt) {
    const Exit exit = run("ecophase", "");
    EXPECT_EQ(exit.status, 4);
    EXPECT_TRUE(contains(exit.err, "--export"));
}

TEST(Export, EveryViewHasItsSizeAndItsInk) {
    const ScratchFolder folder;
    std::set<std::string> pictures;
    for (const std::string view : {"time", "plane", "space", "window"}) {
        const std::string path = folder.path(view + ".png");
        const Exit exit =
            run("ecophase",
                ("sis-food-chain --size 1200x800 --view " + view).append(" --export " + path));
        EXPECT_EQ(exit.status, 0);
        EXPECT_EQ(exit.err, "");
        const QImage image(path.c_str());
        EXPECT_EQ(image.size(), QSize(1200, 800));
        EXPECT_GT(pixels_of(image, view == "space" ? 0xFF1D2430 : 0xFFD55E00), 100) << view;
        pictures.insert(read_bytes(path));
    }
    EXPECT_EQ(pictures.size(), 4);
}

TEST(Export, DoesNotDependOnTheDisplayScaling) {
    const ScratchFolder folder;
    for (const std::string scale : {"1", "1.25", "2"}) {
        ASSERT_EQ(run("ecophase", "--view plane --export " + folder.path(scale + ".png"),
                      {{"QT_SCALE_FACTOR", scale}})
                      .status,
                  0);
        EXPECT_TRUE(read_bytes(folder.path(scale + ".png")) == read_bytes(folder.path("1.png")))
            << scale;
    }
}

TEST(Export, VectorFilesHoldNoPixels) {
    const ScratchFolder folder;
    for (const std::string view : {"time", "space"}) {
        ASSERT_EQ(run("ecophase", "--view " + view + " --export " + folder.path("a.svg")).status,
                  0);
        ASSERT_EQ(run("ecophase", "--view " + view + " --export " + folder.path("a.pdf")).status,
                  0);
        EXPECT_TRUE(contains(read_bytes(folder.path("a.svg")), "Infected prey"));
        EXPECT_FALSE(contains(read_bytes(folder.path("a.svg")), "<image"));
        EXPECT_TRUE(read_bytes(folder.path("a.pdf")).starts_with("%PDF"));
        EXPECT_FALSE(contains(read_bytes(folder.path("a.pdf")), "/Subtype /Image"));
    }
}

TEST(Export, TheOrbitIsTheOneThatSimulateWrites) {
    const ScratchFolder folder;
    ASSERT_EQ(run("ecophase", "harvested-prey --set h=0.2 --export " + folder.path("a.csv")).status,
              0);
    EXPECT_EQ(read_bytes(folder.path("a.csv")), cli("simulate harvested-prey --set h=0.2").out);
}

TEST(Export, RefusesWhatItCannotDraw) {
    const ScratchFolder folder;
    const std::string file = " --export " + folder.path("a.png");
    EXPECT_TRUE(refuses(run("ecophase", "--view plain" + file), "'plane'"));
    EXPECT_TRUE(refuses(run("ecophase", "--size 10x10" + file), "--size"));
    EXPECT_TRUE(refuses(run("ecophase", "--without y,z --view space" + file), "3 variables"));
    EXPECT_TRUE(refuses(run("ecophase", "--export " + folder.path("a.gif")), ".png"));
    EXPECT_EQ(folder.file_count(), 0);
    EXPECT_EQ(run("ecophase", "--export " + folder.path("no/a.png")).status, 1);
}

}  // namespace
}  // namespace ecophase::testing
