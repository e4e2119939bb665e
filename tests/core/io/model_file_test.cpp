#include "core/io/formats/model_file.h"

#include "core/io/formats/catalogue.h"
#include "core/io/formats/text_file.h"
#include "core/text/headline.h"
#include "tests/support/models.h"

namespace ecophase::testing {
namespace {

const std::string logistic =
    "format = 1\n[variables]\nx = 0.5\n[parameters]\nrate = 1\n[equations]\nx = \"rate*x*(1-x)\"\n";

std::string complaint_with(const std::string& from, const std::string& to) {
    std::string text = logistic;
    text.replace(text.find(from), from.size(), to);
    return complaint([&] { parse_model(text, "m.toml"); });
}

TEST(ModelFile, VariablesKeepTheirWrittenOrder) {
    EXPECT_EQ(field_of({{"z", "-z"}, {"a", "z"}, {"m", "0"}}).system().names(),
              (std::vector<std::string>{"z", "a", "m"}));
}

TEST(ModelFile, MistakesNameTheFileTheLineAndTheCause) {
    const std::vector<std::array<std::string, 4>> cases{
        {"\"rate*", "\"rtae*", "m.toml:7", "'rate'"},
        {"(1-x)", "(1-x", "m.toml:7", "never closed"},
        {"x = 0.5", "x = 0,5", "m.toml:3", "point"},
        {"x = 0.5", "x = -1", "m.toml:3", "negative"},
        {"x = 0.5", "x = nan", "m.toml:3", "finite"},
        {"x = 0.5", "x = 0.5\ny = 1", "m.toml:4", "no equation"},
        {"rate = 1", "rate = { value = 1, lable = \"r\" }", "m.toml:5", "'label'"},
        {"rate = 1", "rate = 1\nx = 2", "m.toml:6", "twice"},
        {"rate = 1", "rate = 1\nt = 2", "m.toml:6", "time"},
        {"format = 1", "format = 99", "m.toml:1", "format"},
        {"[equations]", "[helpers]\na = \"b\"\nb = \"a\"\n[equations]", "m.toml:6", "each other"}};
    for (const auto& [from, to, place, cause] : cases) {
        EXPECT_TRUE(contains(complaint_with(from, to), place));
        EXPECT_TRUE(contains(complaint_with(from, to), cause));
    }
}

TEST(ModelFile, HelpersThatDoubleAtEveryLevelAreRefused) {
    std::string helpers = "[helpers]\nh0 = \"x\"\n";
    for (int i = 1; i < 60; ++i)
        helpers += "h" + std::to_string(i) + " = \"sin(h" + std::to_string(i - 1) + ")*h" +
                   std::to_string(i - 1) + "\"\n";
    EXPECT_TRUE(contains(complaint([&] {
                             field_of({{"x", "h59"}}, Domain::Real, helpers);
                         }),
                         "too large"));
}

TEST(ModelFile, EncodingsAndLineEndsReadAlike) {
    EXPECT_EQ(decode_text("\xEF\xBB\xBFx\r\ny\rz"), "x\ny\nz");
    EXPECT_EQ(decode_text(std::string("\xFF\xFEx\0\xB2\x03", 6)), "xβ");
    EXPECT_EQ(decode_text("caf\xE9 \x96"), "café –");
}

TEST(ModelFile, AMisspeltBuiltInNameGetsASuggestion) {
    EXPECT_TRUE(contains(complaint([] { load_model("two-disease"); }), "two-diseases"));
    EXPECT_TRUE(contains(complaint([] { load_model("absent.toml"); }), "absent.toml"));
}

TEST(Subsystem, SaysWhenItDiscardsAnInflow) {
    const std::set<std::string> without{"y"};
    EXPECT_EQ(lost_inflow_note(built_in("infected-predator", {.without = without})),
              "This subsystem discards the flow of k y₁ into y.");
    EXPECT_EQ(
        lost_inflow_note(built_in("infected-predator", {.without = without, .values = {{"k", 0}}})),
        "");
    EXPECT_EQ(lost_inflow_note(built_in("sis-food-chain", {.without = without})), "");
}

}  // namespace
}  // namespace ecophase::testing
