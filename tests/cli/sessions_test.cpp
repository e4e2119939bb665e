#include <QImage>
#include <QXmlStreamReader>

#include "core/io/formats/catalogue.h"
#include "core/io/formats/selection.h"
#include "tests/cli/program.h"

namespace ecophase::testing {
namespace {

TEST(Convert, ASessionAndAModelGiveTheSameOrbitAsTheirOptions) {
    const ScratchFolder folder;
    const std::string options = "harvested-prey --variant saturating --without z --set h=0.11";
    for (const std::string& file : {folder.path("a.ecophase"), folder.path("a.toml")}) {
        ASSERT_EQ(cli(std::string("convert ").append(options).append(" -o ").append(file)).status,
                  0);
        EXPECT_EQ(cli("simulate " + file).out, cli("simulate " + options).out);
    }
    EXPECT_TRUE(refuses(cli("convert harvested-prey -o " + folder.path("a.txt")), "must end in"));
    EXPECT_EQ(cli("convert harvested-prey -o " + folder.path("no/a.toml")).status, 1);
}

TEST(Convert, BothProgramsHonourASessionsChangesAndPins) {
    const ScratchFolder folder;
    Session session = choose({"sis-food-chain"});
    session.pin();
    session.continue_from(200);
    session.settings.values["q"] = 0.5;
    const std::string file = folder.path("s.ecophase");
    save_session(session, file);
    EXPECT_EQ(cli("simulate " + file + " --dt 150 --columns q --semicolons").out,
              "t;q\n0;0,022\n150;0,022\n300;0,5\n400;0,5\n");
    ASSERT_EQ(run("ecophase", file + " --export " + folder.path("t.csv")).status, 0);
    const std::string csv = read_bytes(folder.path("t.csv"));
    EXPECT_TRUE(csv.starts_with("t,x,x1,y,z,run\n0,0.5,0.2,0.3,0.2,present\n"));
    EXPECT_TRUE(csv.ends_with(",pin A\n"));
}

TEST(Figures, TextFromAModelStaysTextInEveryView) {
    const ScratchFolder folder;
    const std::string model = folder.file("m.toml", R"(format = 1
title = "<script>&\u0001"
[variables]
x = { value = 1, label = "<b>bold</b> \u0002", symbol = "=1+1" }
y = { value = 1, label = "]]></text>" }
z = 1
[parameters]
a = { value = 1, label = "</svg>" }
[equations]
x = "a - x*y"
y = "x*y - y"
z = "1 - z"
)");
    for (const char* view : {"time", "plane", "space", "diagram", "map", "web"}) {
        const std::string svg = folder.path("f.svg");
        ASSERT_EQ(run("ecophase", std::string(model)
                                      .append(" --cells 8 --caption --export ")
                                      .append(svg)
                                      .append(" --view ")
                                      .append(view))
                      .status,
                  0)
            << view;
        QXmlStreamReader reader(QByteArray::fromStdString(read_bytes(svg)));
        while (!reader.atEnd()) {
            reader.readNext();
            EXPECT_FALSE(reader.name() == u"script" || reader.name() == u"b" ||
                         reader.name() == u"image")
                << view;
        }
        EXPECT_FALSE(reader.hasError()) << view << ": " << reader.errorString().toStdString();
    }
}

TEST(Figures, TakeAResolutionAndAGround) {
    const ScratchFolder folder;
    ASSERT_EQ(run("ecophase", "--size 600x400 --dpi 127 --background transparent --export " +
                                  folder.path("f.png"))
                  .status,
              0);
    const QImage image(QString::fromStdString(folder.path("f.png")));
    EXPECT_EQ(image.dotsPerMeterY(), 5000);
    EXPECT_EQ(image.pixelColor(0, 0).alpha(), 0);
}

TEST(LessonCommand, PrintsALessonWithItsNumbers) {
    EXPECT_TRUE(contains(cli("lesson").out, "too-late"));
    EXPECT_TRUE(contains(cli("lesson too-late").out, "0.0249"));
    EXPECT_TRUE(refuses(cli("lesson to-late"), "too-late"));
}

}  // namespace
}  // namespace ecophase::testing
