#include "core/authoring/draft.h"
#include "core/expression/differentiate.h"
#include "core/expression/parse.h"
#include "core/io/formats/model_file.h"
#include "core/io/formats/ode/ode_file.h"
#include "core/io/formats/sbml/sbml_file.h"
#include "core/io/formats/text_file.h"
#include "core/model/session.h"
#include "tests/support/models.h"

namespace ecophase::testing {
namespace {

std::string repeated(const std::string& text, int count) {
    std::string result;
    for (int k = 0; k < count; ++k) result += text;
    return result;
}

std::string numbered(const std::string& before, const std::string& after, int count) {
    std::string result;
    for (int k = 0; k < count; ++k) result.append(before).append(std::to_string(k)).append(after);
    return result;
}

TEST(Limits, EachIsRefusedByName) {
    const auto of_model = [](const std::string& more) {
        return complaint([&] {
            parse_model(model_text({{"x", "-x"}}, Domain::Real, more), "m.toml");
        });
    };
    EXPECT_TRUE(contains(of_model(repeated("a.", 100'000) + "a = 1"), "more than 12 dots"));
    EXPECT_EQ(of_model("[helpers] # .................\nh = '''x*" + repeated("1.5*", 20) + "1'''"),
              "no error");
    EXPECT_TRUE(contains(of_model("[parameters]\n" + numbered("p", " = 1\n", 5001)),
                         "parameters: there are more than 5000"));
    EXPECT_TRUE(contains(of_model("[variants]\n" + numbered("v", " = {}\n", 21)),
                         "variants: there are more than 20"));
    EXPECT_TRUE(contains(complaint([] { parse_ode("x'=1\npar p[1..5001]=1", "m.ode"); }),
                         "m.ode:2: there are more than 5000 parameters"));
    EXPECT_TRUE(
        contains(complaint([] { parse_ode("x'=" + repeated("(", 5000), "m.ode"); }), "nested"));
    EXPECT_TRUE(contains(complaint([] { parse_sbml(repeated("<a>", 100'000), "m.xml"); }),
                         "nested more than 200"));
}

TEST(Limits, TheStatedNumberOfBracketsIsAllowed) {
    for (const int depth : {200, 201}) {
        const std::string formula = repeated("-(", depth) + "x" + repeated(")", depth);
        const std::string expected = depth == 200 ? "no error" : "nested more than 200";
        EXPECT_TRUE(contains(complaint([&] { parse_expression(formula); }), expected));
        EXPECT_TRUE(contains(complaint([&] { parse_ode("x'=" + formula, "m.ode"); }), expected));
        EXPECT_TRUE(contains(complaint([&] { build_model({"", "x'=" + formula}, {}); }), expected));
    }
}

TEST(Limits, ASystemInWhichAllDependOnAllHasTheRightJacobian) {
    Field field = default_session(std::make_shared<const Model>(parse_ode(
                                      "x[1..40]'=x[j]^2*sin(sum(0,39)of(shift(x1,i'))/"
                                      "[j])-max(x[j],0.2)\nx[1..40](0)=[j]/100\n@ total=0.01",
                                      "m.ode")))
                      .field();
    const Matrix jacobian = field.jacobian(field.start());
    for (const std::size_t row : {2U, 33U}) {
        for (const std::size_t column : {2U, 33U}) {
            const double exact =
                evaluate(differentiate(field.system().rates()[row], field.system().names()[column]),
                         field.values())
                    .value;
            EXPECT_NEAR(jacobian(row, column), exact, 1e-13);
        }
    }
}

TEST(TextFile, AStrayByteSpoilsNoOtherLetter) { EXPECT_EQ(decode_text("β \xE9 ä"), "β é ä"); }

}  // namespace
}  // namespace ecophase::testing
