#include "core/io/formats/lesson_file.h"

#include "core/authoring/lesson_draft.h"
#include "core/io/formats/model_file.h"
#include "core/io/formats/session_file.h"
#include "core/text/lesson_values.h"
#include "tests/support/models.h"

namespace ecophase::testing {
namespace {

LessonStep step_of(const std::string& keys) {
    return parse_lesson(
               "format = 1\ntitle = 'T'\nmodel = 'harvested-prey'\n[[steps]]\ntitle = 'S'\n" + keys,
               "l.toml")
        .steps[0];
}

TEST(Lessons, EveryStepAsksAndItsAnswerIsTrue) {
    EXPECT_EQ(built_in_lessons().size(), 10U);
    for (const Lesson& lesson : built_in_lessons()) {
        for (const LessonStep& step : lesson.steps) {
            EXPECT_TRUE(step.asks() && step.holds) << step.place;
            EXPECT_EQ(tell_step(step).fault, "") << step.place;
        }
    }
}

TEST(Lessons, NumbersAreComputedForTheScene) {
    // R₀ = c/(d1 + h), the threshold is c - d1, and the infected share is 1 - 1/R₀.
    const StepText told = tell_step(
        step_of("set = { c = 0.44 }\ntext = '{R0}, {elimination}, {prevalence:%}'\nquestion = '?'\n"
                "reveal = { pin = true, set = { h = 0.26 } }\nanswer = '{R0:2} from {pinned_R0}'"));
    EXPECT_EQ(told.answer, "1.1 from 2");
    EXPECT_TRUE(told.text.starts_with("2, "));
    EXPECT_TRUE(told.text.ends_with(", 50%"));
    EXPECT_EQ(tell_step(step_of("text = '{elimination}'")).text, "0.16");
}

TEST(Lessons, AFalseStatementOrAMissingNumberIsAFault) {
    EXPECT_TRUE(contains(tell_step(step_of("holds = 'y == 0'")).fault, "not true that y == 0"));
    EXPECT_TRUE(contains(tell_step(step_of("holds = '!(fold1 > 0)'")).fault, "not true"));
    EXPECT_TRUE(contains(tell_step(step_of("text = '{hopf9}'")).fault, "{hopf9} has no value"));
}

TEST(Lessons, OneThatIsEditedAndSavedKeepsItsScenesAndWords) {
    for (const Lesson& lesson : built_in_lessons()) {
        const LessonDraft draft = lesson_draft_of(lesson);
        Lesson read = parse_lesson(lesson_toml(build_lesson(draft)), "copy.toml");
        ASSERT_EQ(read.steps.size(), lesson.steps.size());
        for (std::size_t k = 0; k < read.steps.size(); ++k) {
            for (const auto part : {&LessonStep::scene, &LessonStep::revealed}) {
                // Sessions compare a model and a table by address, so these are compared as text.
                Session& copy = read.steps[k].*part;
                const Session& original = lesson.steps[k].*part;
                EXPECT_EQ(session_toml(copy), session_toml(original));
                copy.model = original.model;
                copy.data.table = original.data.table;
            }
        }
        EXPECT_TRUE(lesson_draft_of(read) == draft) << lesson.name;
        EXPECT_TRUE(read.steps.back().revealed == lesson.steps.back().revealed) << lesson.name;
    }
}

TEST(Lessons, ARecordedOneCarriesAModelThatIsNotBuiltIn) {
    const Session scene = default_session(parse_model(
        model_text({{"x", "x*(k - x)"}}, Domain::NonNegative, "[parameters]\nk = 3\n"), "m.toml"));
    const LessonDraft draft{"A \"title\"", {{"S", "It ends at {x}.\nSee?", "", "", scene}}};
    const Lesson read = parse_lesson(lesson_toml(build_lesson(draft)), "l.toml");
    EXPECT_EQ(read.title, draft.title);
    EXPECT_EQ(tell_step(read.steps.at(0)).text, "It ends at 3.\nSee?");
    EXPECT_TRUE(contains(complaint([&] { build_step({"S", "{y}", "", "", scene}, 1); }), "tep 2"));
}

TEST(Lessons, ATextIsOutdatedWhenTheAnswerChangesWhatItQuotes) {
    const std::string asks = "\nquestion = '?'\nanswer = '!'\nreveal = ";
    EXPECT_TRUE(step_of("text = 'h is {h}'" + asks + "{ set = { h = 0.2 } }").outdates_text());
    EXPECT_FALSE(step_of("text = 'c is {c}'" + asks + "{ set = { h = 0.2 } }").outdates_text());
    EXPECT_FALSE(step_of("text = 'h is {h}'" + asks + "{ end_time = 9 }").outdates_text());
}

TEST(Lessons, AMistakeNamesItsLine) {
    EXPECT_TRUE(contains(complaint([] { step_of("text = '{prevalance}'"); }),
                         "l.toml:6: steps.text: unknown number"));
    EXPECT_TRUE(contains(complaint([] { step_of("text = '{R0'"); }), "never closed"));
    EXPECT_TRUE(contains(complaint([] { step_of("question = 'Why?'"); }), "come together"));
    EXPECT_TRUE(contains(complaint([] { step_of("continue_at = 1e6"); }), "l.toml:6"));
}

}  // namespace
}  // namespace ecophase::testing
