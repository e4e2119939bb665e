#include "core/authoring/draft.h"

#include "core/analysis/study.h"
#include "core/authoring/model_defaults.h"
#include "core/expression/parse.h"
#include "core/expression/print.h"
#include "core/io/formats/catalogue.h"
#include "core/io/formats/model_file.h"
#include "tests/support/models.h"

namespace ecophase::testing {
namespace {

std::string reading_of(const std::string& right, const std::string& more = "") {
    return to_text(
        build_model({"", "x' = " + right + "\nS' = 0\nI' = 0\n" + more}, {}).equations.at("x"));
}

/// The underlined text, and the cause.
std::string fault_in(const std::string& text) {
    try {
        build_model({"", text}, {});
    } catch (const SyntaxError& error) {
        return text.substr(error.offset(), error.length()) + ": " + error.what();
    }
    return "no error";
}

TEST(PaperNotation, ReadsWhatPeopleWriteAndPaste) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"-β S I/N + γ I", "-beta*S*I/N + gamma*I"},
        {"r x (1 - x/K)", "r*x*(1 - x/K)"},
        {"−βSI·2×x,", "-beta*S*I*2*x"},
        {"betaSI", "beta*S*I"},
        {"𝛽𝑆 𝐼 − µx", "beta*S*I - mu*x"},
        {"a₁x² + a_1 x⁻¹", "a1*x^2 + a1*x^(-1)"},
        {"β_h + β_{h} + βₕ", "beta_h + beta_h + beta_h"},
        {"2x[1 - x(t)]", "2*x*(1 - x)"},
        {"e^(-x) + 2e-3 + √x", "exp(-x) + 0.002 + sqrt(x)"},
        {"Kmax x", "Kmax*x"},
        {"r + rx", "r + r*x"},
        {"x/(1 + x) S\n - I", "x/(1 + x)*S - I"},
        {"x^2 S", "x^2*S"}};
    for (const auto& [typed, meant] : cases) EXPECT_EQ(reading_of(typed), meant) << typed;
    EXPECT_EQ(reading_of("f(S)", "f(u) = u/(1 + u)"), "S/(1 + S)");
    EXPECT_EQ(reading_of("rx", "rx = 2"), "rx");
}

TEST(PaperNotation, UnderlinesAMistakeWithItsCause) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"x' = rx", "rx: 'rx' could be a name or a product"},
        {"x' = x/2K", "K: is this above the line"},
        {"x' = 0,5 x", ",: write decimals with a point"},
        {"x' = β (1 - x", "(: this bracket is never closed"},
        {"x' = sinn(x)", "sinn: there is no function"},
        {"x' = sin x", "sin: 'sin' needs brackets"},
        {"x' = -x\nwhen x > 1 x = 0", "when: an event needs a colon"},
        {"x' = -x\nevery 2: x/2", "x: write what is set"},
        {"x' = x +", "+: something should follow"},
        {"x'' = -x", "x'': only first derivatives"},
        {"x' = 1\ndx/dt = 2", "dx: 'x' has a line above already"},
        {"x' = x (2)", "2: is this the number of an equation"},
        {"x' = x\ny(0) = 1", "y: 'y' has no equation"},
        {"x' = x §", "§: '§' has no meaning"},
        {"x = r x\ny' = x", "x: 'x' is defined by itself"}};
    for (const auto& [typed, fault] : cases) EXPECT_TRUE(contains(fault_in(typed), fault));
}

TEST(Draft, ACopyHasTheSameEquationsValuesAndDiseases) {
    for (const auto list : {built_in_models, starter_models}) {
        for (const auto& model : list()) {
            const Draft draft = draft_of(*model);
            const auto copy = parse_model(model_toml(build_model(draft, *model)), "copy.toml");
            EXPECT_EQ(copy->equations, model->equations) << model->name;
            for (const auto& [name, value] : copy->defaults().values)
                EXPECT_EQ(value, model->quantity(name)->value);
            ASSERT_EQ(copy->diseases.size(), model->diseases.size());
            EXPECT_TRUE(draft.infections.empty())
                << "the stated terms are the ones that would be inferred";
            EXPECT_TRUE(copy->claims.empty() && copy->equilibria.empty());
        }
    }
}

double reproduction_number(const Draft& draft) {
    Field field = default_session(std::make_shared<const Model>(build_model(draft, {}))).field();
    return study_equilibria(field, epidemics(field.system()), {}).reproduction.at(0).at(0).value;
}

TEST(Draft, TickingGivesR0AndItsTermsCanBeCorrected) {
    Draft draft{"", "S' = 1 - S - β S E\nE' = β S E + p E - 2E\nβ = 3\np = 0.5", {"E"}};
    EXPECT_NEAR(reproduction_number(draft), 3 / 1.5, 1e-12);
    draft.infections["E"] = "β S E + p E";
    EXPECT_NEAR(reproduction_number(draft), 3.5 / 2, 1e-12);
    draft.infections["E"] = "b S E";
    EXPECT_TRUE(
        contains(complaint([&] { build_model(draft, {}); }), "'b' is not in the equations"));
}

TEST(Draft, GuessedRangesSteerNothing) {
    const Draft draft{"", "S' = 20 - β S I - S/50\nI' = β S I - I\nβ = 0.004", {"I"}};
    const auto findings = [&](Range range) {
        Model base = build_model(draft, {});
        for (auto* quantities : {&base.variables, &base.parameters}) {
            for (Quantity& quantity : *quantities) quantity.range = range;
        }
        const auto model = std::make_shared<const Model>(build_model(draft, base));
        Field field = default_session(model).field();
        const Study study = study_equilibria(field, epidemics(field.system()), {});
        std::vector<State> states;
        for (const Equilibrium& point : study.equilibria.points) states.push_back(point.state);
        return std::tuple(states, field.system().non_negative(), suggest_end_time(*model));
    };
    EXPECT_EQ(std::get<0>(findings({0, 1})).size(), 2U);
    EXPECT_EQ(findings({-1e9, 1e9}), findings({0, 1}));
}

TEST(Draft, AnEditKeepsMovedSlidersButATypedValueWins) {
    const auto built = [](const char* text) {
        return std::make_shared<const Model>(build_model({"", text}, {}));
    };
    Session session = default_session(built("x' = a - b x"));
    session.settings.values["a"] = session.settings.values["b"] = 1.7;
    session = revised(session, built("x' = a - b x²\nb = 4"));
    EXPECT_EQ(session.value("a"), 1.7);
    EXPECT_EQ(session.value("b"), 4);
}

}  // namespace
}  // namespace ecophase::testing
