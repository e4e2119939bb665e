#include <QProcess>
#include <QRegularExpression>
#include <QStandardPaths>
#include <sstream>

#include "core/io/formats/catalogue.h"
#include "core/io/formats/selection.h"
#include "tests/cli/program.h"

namespace ecophase::testing {
namespace {

namespace fs = std::filesystem;
using Table = std::vector<State>;

/// The lines that start with a number.
Table numbers_in(std::string text) {
    std::ranges::replace(text, ',', ' ');
    Table table;
    for (const std::string& line : split(text, '\n')) {
        std::istringstream cells(line);
        const State row{std::istream_iterator<double>(cells), {}};
        if (!row.empty()) table.push_back(row);
    }
    return table;
}

/// Empty if XPPAUT cannot run the file.
Table xppaut_orbit(const std::string& text) {
    const ScratchFolder folder;
    QProcess xppaut;
    xppaut.setWorkingDirectory(QString::fromStdString(folder.path()));
    xppaut.start("xppaut", {QString::fromStdString(folder.file("m.ode", text)), "-silent"});
    xppaut.closeWriteChannel();
    xppaut.waitForFinished(-1);
    return fs::exists(folder.path("output.dat")) ? numbers_in(read_bytes(folder.path("output.dat")))
                                                 : Table();
}

/// The other table may have more columns. The first is time.
::testing::AssertionResult agree(const Table& ours, const Table& theirs, double absolute,
                                 double relative) {
    if (ours.empty() || ours.size() != theirs.size())
        return ::testing::AssertionFailure() << ours.size() << " rows against " << theirs.size();
    for (std::size_t k = 0; k < ours.size(); ++k) {
        State expected = theirs[k];
        expected.resize(ours[k].size());
        expected[0] = ours[k][0];
        if (auto result = near(ours[k], expected, absolute, relative); !result)
            return result << " in row " << k;
    }
    return ::testing::AssertionSuccess();
}

class Xppaut : public ::testing::Test {
    void SetUp() override {
        if (QStandardPaths::findExecutable("xppaut").isEmpty())
            GTEST_SKIP() << "xppaut is not installed";
    }
};

TEST_F(Xppaut, GivesTheSameOrbitForEachExportedModel) {
    const ScratchFolder folder;
    for (const auto& model : built_in_models()) {
        ASSERT_EQ(cli("convert " + model->name + " -o " + folder.path("m.ode")).status, 0);
        EXPECT_TRUE(agree(numbers_in(cli("simulate " + model->name).out),
                          xppaut_orbit(read_bytes(folder.path("m.ode"))), 1e-6, 1e-5))
            << model->name;
    }
}

TEST_F(Xppaut, AgreesOnEveryExampleOfItsOwnThatIsRead) {
    const fs::path examples = "/usr/share/doc/xppaut/examples/ode";
    if (!fs::exists(examples)) GTEST_SKIP() << "its examples are not installed";
    const auto flags =
        QRegularExpression::MultilineOption | QRegularExpression::CaseInsensitiveOption;
    int count = 0;
    for (const fs::path& file : fs::directory_iterator(examples)) {
        if (file.extension() != ".ode") continue;
        const Exit ours = cli("simulate " + file.string() + " --t-end 1 --dt 0.1");
        if (ours.status == 2) continue;
        QString text =
            QString::fromStdString(read_bytes(file.string())).remove('\r').remove("\\\n");
        text = text.section(QRegularExpression(R"(^\s*(d|done)\s*$)", flags), 0, 0)
                   .remove(QRegularExpression("^(only|set) .*", flags));
        text +=
            "\n@ total=1,dt=0.0005,meth=rungekutta,nout=200,njmp=200,trans=0,bound=1e30\ndone\n";
        EXPECT_TRUE(agree(numbers_in(ours.out), xppaut_orbit(text.toStdString()), 1e-6, 1e-4))
            << file;
        ++count;
    }
    EXPECT_GE(count, 56);
}

/// ECOPHASE_SBML_CASES names a folder of cases of the SBML Test Suite, which is not ours to ship.
TEST(SbmlTestSuite, EveryCasePassesByItsOwnRule) {
    const fs::path cases = qgetenv("ECOPHASE_SBML_CASES").toStdString();
    if (cases.empty()) GTEST_SKIP() << "ECOPHASE_SBML_CASES is not set";
    for (const fs::path& file : fs::recursive_directory_iterator(cases)) {
        if (file.extension() != ".xml" || file.stem().string().find("-sbml-") == std::string::npos)
            continue;
        const std::string stem = (file.parent_path() / file.parent_path().filename()).string();
        std::map<std::string, std::string> settings;
        for (const std::string& line :
             split(QString::fromStdString(read_bytes(stem + "-settings.txt"))
                       .remove('\r')
                       .toStdString(),
                   '\n')) {
            if (const auto sides = split(line, ':'); sides.size() == 2)
                settings[sides[0]] = sides[1];
        }
        std::string columns;
        for (const std::string& name : split(settings["variables"], ',')) {
            columns += (columns.empty() ? "" : ",") +
                       (std::ranges::count(split(settings["concentration"], ','), name) > 0
                            ? "[" + name + "]"
                            : name);
        }
        std::ostringstream command;
        command.precision(17);
        command << "simulate " << file << " --columns " << columns << " --t-end "
                << settings["duration"] << " --dt "
                << std::stod(settings["duration"]) / std::stod(settings["steps"]);
        EXPECT_TRUE(agree(numbers_in(cli(command.str()).out),
                          numbers_in(read_bytes(stem + "-results.csv")),
                          std::stod(settings["absolute"]), std::stod(settings["relative"])))
            << file;
    }
}

TEST(Imports, AFileAsWindowsSavesItReadsAsTheCleanOne) {
    const ScratchFolder folder;
    const std::string clean = cli("simulate " + folder.file("a.ode", "x'=-x\ninit x=1\n")).out;
    EXPECT_TRUE(clean.starts_with("t,x\n0,1\n0.05,"));
    EXPECT_EQ(cli("simulate \"" +
                  folder.file("mon modèle.ODE", "# d\xE9j\xE0\r\nx'=-x\r\ninit x=1\r\n") + '"')
                  .out,
              clean);
}

}  // namespace
}  // namespace ecophase::testing
