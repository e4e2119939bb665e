/// A libFuzzer target for each reader; ECOPHASE_FUZZ_TARGET names one. A reader may refuse its
/// input with InputError. What it accepts must survive being written and read again.
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <map>

#include "core/authoring/draft.h"
#include "core/expression/differentiate.h"
#include "core/expression/parse.h"
#include "core/expression/print.h"
#include "core/io/formats/catalogue.h"
#include "core/io/formats/data_selection.h"
#include "core/io/formats/lesson_file.h"
#include "core/io/formats/model_file.h"
#include "core/io/formats/ode/ode_file.h"
#include "core/io/formats/session_file.h"
#include "core/io/formats/text_file.h"

namespace ecophase {
namespace {

void require(bool holds, const std::string& text) {
    if (holds) return;
    std::cerr << "This did not read back:\n" << text << '\n';
    std::abort();
}

/// `read` must accept the text, unless it breaks a limit on size by being written out.
template <typename Read>
void reread(const std::string& text, const Read& read) {
    try {
        require(read(text), text);
    } catch (const InputError& error) {
        const std::string cause = error.what();
        require(cause.find("nested") != std::string::npos, cause + "\n" + text);
    }
}

void save_and_load(const Model& model) {
    reread(model_toml(model), [&](const std::string& text) {
        return parse_model(text, "m.toml")->defaults() == model.defaults();
    });
}

void fuzz_expression(const std::string& text) {
    const Expression formula = parse_expression(text);
    reread(to_text(formula),
           [&](const std::string& printed) { return parse_expression(printed) == formula; });
    static_cast<void>(differentiate(formula, "x"));
}

void fuzz_editor(const std::string& text) {
    save_and_load(build_model({"Title", text, {"I"}}, {.end_time = 1e-6}));
}

void fuzz_model(const std::string& text) { save_and_load(*parse_model(text, "m.toml")); }

void fuzz_session(const std::string& text) {
    const Session session = parse_session(text, "s.ecophase");
    reread(session_toml(session), [&](const std::string& saved) {
        const Session again = parse_session(saved, "s.ecophase");
        return again.settings == session.settings && again.stages == session.stages &&
               again.pins == session.pins && again.views == session.views &&
               again.aims == session.aims && again.data.matches == session.data.matches &&
               again.data.only == session.data.only;
    });
}

void fuzz_lesson(const std::string& text) {
    // A lesson names its model, and the fuzzer is to read no file.
    static_cast<void>(
        parse_lesson("format = 1\ntitle = 'T'\nmodel = 'harvested-prey'\n" + text, "l.toml"));
}

void fuzz_ode(const std::string& text) {
    save_and_load(parse_ode("@ total=1e-6\n" + text, "m.ode"));
}

void fuzz_table(const std::string& text) {
    static const Session model = load_session("logistic-effort");
    for (const TableDialect& dialect : {TableDialect(), TableDialect{',', DateOrder::Month}}) {
        const ReadTable table = parse_table(text, "d.csv", dialect);
        require(!table.columns.empty() && !table.lines.empty(), text);
        for (const ReadColumn& column : table.columns)
            require(column.values.size() == (column.fault.empty() ? table.lines.size() : 0), text);
        static_cast<void>(usual_time_column(table, matches_by_name(table, model.field().system())));
        if (table.columns.size() < 2 || table.columns[0].doubt || table.columns[1].doubt) continue;
        const Session session =
            with_data(model, table,
                      {.time = table.columns[0].name, .matches = {{table.columns[1].name, "N"}}});
        static_cast<void>(as_read(*session.data.table));
        const std::string saved = session_toml(session);
        reread(saved, [](const std::string& file) {
            return session_toml(parse_session(file, "s.ecophase")) == file;
        });
    }
}

using Target = void (*)(const std::string&);

Target chosen_target() {
    const std::map<std::string, Target> targets{{"expression", fuzz_expression},
                                                {"editor", fuzz_editor},
                                                {"model", fuzz_model},
                                                {"session", fuzz_session},
                                                {"lesson", fuzz_lesson},
                                                {"ode", fuzz_ode},
                                                {"table", fuzz_table}};
    const char* name = std::getenv("ECOPHASE_FUZZ_TARGET");
    if (name != nullptr && targets.contains(name)) return targets.at(name);
    std::cerr << "Set ECOPHASE_FUZZ_TARGET to expression, editor, model, session, lesson, ode or "
                 "table.\n";
    std::_Exit(2);
}

}  // namespace
}  // namespace ecophase

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    static const ecophase::Target target = ecophase::chosen_target();
    try {
        target(ecophase::decode_text({reinterpret_cast<const char*>(bytes), size}));
    } catch (const ecophase::InputError&) {
        // A refusal is a right answer.
    }
    return 0;
}
