#include "core/io/formats/lesson_file.h"

#include <fmt/format.h>

#include "core/expression/parse.h"
#include "core/io/formats/catalogue.h"
#include "core/io/formats/embedded_files.h"
#include "core/io/formats/model_tables.h"
#include "core/io/formats/text_file.h"
#include "core/text/lesson_values.h"

namespace ecophase {
namespace {

/// What stands between braces: a formula, and after a colon its digits or a per cent sign.
Passage::Gap read_gap(const TomlValue& value, const std::string& inside,
                      const std::set<std::string>& known) {
    Passage::Gap gap;
    const std::size_t colon = std::min(inside.find(':'), inside.size());
    const std::string style = inside.substr(colon);
    if (style == ":%") {
        gap.percent = true;
        gap.digits = 2;
    } else if (style.size() == 2 && style[1] >= '1' && style[1] <= '9') {
        gap.digits = style[1] - '0';
    } else if (!style.empty()) {
        value.fail(
            fmt::format("in {{{}}}: after ':', write '%' or the digits, from 1 to 9", inside));
    }
    try {
        gap.formula = parse_expression(inside.substr(0, colon));
    } catch (const SyntaxError& error) {
        value.fail(fmt::format("in {{{}}}: {}", inside, error.what()));
    }
    for (const std::string& name : symbols(gap.formula)) {
        if (!known.contains(name))
            value.fail(unknown_name("number", name, {known.begin(), known.end()}));
    }
    return gap;
}

Passage read_passage(const TomlValue& step, const std::string& key, const Session& session) {
    const auto value = step.find(key);
    if (!value) return {};
    const std::string text = value->text();
    const std::set<std::string> known = lesson_value_names(session);
    Passage passage;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t open = std::min(text.find('{', at), text.size());
        passage.words += text.substr(at, open - at);
        if (open == text.size()) break;
        const std::size_t close = text.find('}', open);
        if (close == std::string::npos) value->fail("'{' is never closed");
        passage.gaps.push_back(read_gap(*value, text.substr(open + 1, close - open - 1), known));
        passage.gaps.back().at = passage.words.size();
        at = close + 1;
    }
    return passage;
}

/// Applies a table's keys in the order in which docs/teaching.md lists them.
void set_scene(const TomlValue& table, Session& session, std::vector<std::string> other_keys) {
    const Model& model = *session.model;
    std::ranges::copy(view_keys(), std::back_inserter(other_keys));
    other_keys.insert(other_keys.end(),
                      {"unpin", "pin", "reset", "scenario", "continue_at", "ranges"});
    const Changes changes = read_changes(table, model, other_keys);
    if (table.flag("unpin", false)) session.pins.clear();
    if (const auto pin = table.find("pin")) {
        if (pin->is_text() || pin->flag()) session.pin(pin->is_text() ? pin->text() : "");
    }
    const auto scenario = table.find("scenario");
    if (scenario || table.flag("reset", false)) {
        session.settings =
            scenario
                ? model.scenario(
                      model.scenarios[scenario->choice("scenario", names_of(model.scenarios))].name)
                : model.defaults();
        session.stages.clear();
    }
    if (const auto time = table.find("continue_at")) {
        const double at = time->number();
        try {
            session.continue_from(at);
        } catch (const InputError& error) {
            time->fail(error.what());
        }
    }
    session.settings = model.changed(session.settings, changes);
    if (session.settings.end_time <= session.last_change())
        table.fail("the end time must lie after the last change");
    read_ranges(table, session);
    read_views(table, model, session.views);
}

LessonStep read_step(const TomlValue& table, const Session& before) {
    LessonStep step{table.require("title").text(), table.place(), before};
    set_scene(table, step.scene,
              {"title", "text", "question", "hide_verdict", "hide_thresholds", "reveal", "answer",
               "holds"});
    step.revealed = step.scene;
    if (const auto reveal = table.find("reveal")) set_scene(*reveal, step.revealed, {});
    step.text = read_passage(table, "text", step.scene);
    step.question = read_passage(table, "question", step.scene);
    step.answer = read_passage(table, "answer", step.revealed);
    step.hides_verdict = table.flag("hide_verdict", false);
    step.hides_thresholds = table.flag("hide_thresholds", false);
    if (const auto holds = table.find("holds"))
        step.holds = holds->formula(lesson_value_names(step.revealed));
    if (step.asks() == step.answer.words.empty())
        table.fail("a question and an answer come together");
    if (!step.asks() && table.find("reveal")) table.fail("'reveal' needs a question");
    return step;
}

Session opening_session(const TomlValue& model, const std::string& file_name) {
    const std::string name = model.text();
    const bool is_path = name.find_first_of("./\\") != std::string::npos;
    try {
        return load_session(
            is_path ? (std::filesystem::path(file_name).parent_path() / name).string() : name);
    } catch (const InputError& error) {
        model.fail(error.what());
    }
}

}  // namespace

Lesson parse_lesson(std::string_view text, const std::string& file_name) {
    const toml::table document = parse_toml(text, file_name);
    const TomlValue root(document, "", "");
    check_format(root, lesson_format);
    root.allow_keys({"format", "title", "model", "steps"});
    root.limit("steps", 200);
    Lesson lesson{
        std::filesystem::path(file_name).stem().string(), root.require("title").text(), {}};
    Session session = opening_session(root.require("model"), file_name);
    for (const TomlValue& table : root.require("steps").items()) {
        session = lesson.steps.emplace_back(read_step(table, session)).revealed;
    }
    if (lesson.steps.empty()) root.require("steps").fail("a lesson needs at least one step");
    return lesson;
}

const std::vector<Lesson>& built_in_lessons() {
    static const auto lessons = [] {
        std::vector<Lesson> all;
        for (const EmbeddedFile& file : embedded_files()) {
            if (file.path.starts_with("lessons/"))
                all.push_back(parse_lesson(file.text, std::string(file.path)));
        }
        return all;
    }();
    return lessons;
}

Lesson load_lesson(const std::string& name_or_path) {
    if (const Lesson* lesson = find_named(built_in_lessons(), name_or_path)) return *lesson;
    if (is_bare_name(name_or_path))
        throw InputError(unknown_name("lesson", name_or_path, names_of(built_in_lessons())));
    return parse_lesson(read_text_file(name_or_path), name_or_path);
}

bool is_lesson_file(const std::string& path) {
    return file_ending(path) == ".toml" && parse_toml(read_text_file(path), path).contains("steps");
}

}  // namespace ecophase
