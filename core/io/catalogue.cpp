#include "core/io/catalogue.h"

#include "core/expression/input_error.h"
#include "core/expression/notation.h"
#include "core/io/embedded_files.h"
#include "core/io/model_file.h"
#include "core/io/output_file.h"
#include "core/io/session_file.h"
#include "core/io/text_file.h"
#include "core/model/derived_model.h"

namespace ecophase {
namespace {

bool is_model(const EmbeddedFile& file) { return file.path.starts_with("models/"); }

}  // namespace

const std::vector<std::shared_ptr<const Model>>& built_in_models() {
    static const auto models = [] {
        std::vector<std::shared_ptr<const Model>> all;
        for (const EmbeddedFile& file : embedded_files()) {
            if (is_model(file)) all.push_back(parse_model(file.text, std::string(file.path)));
        }
        return all;
    }();
    return models;
}

Session load_session(const std::string& name_or_path) {
    std::vector<std::string> names;
    for (const auto& model : built_in_models()) {
        if (model->name == name_or_path) return default_session(model);
        names.push_back(model->name);
    }
    if (is_bare_name(name_or_path)) {
        throw InputError(unknown_name("model", name_or_path, names));
    }
    const std::string text = read_text_file(name_or_path);
    if (file_ending(name_or_path) != session_ending)
        return default_session(parse_model(text, name_or_path));
    Session session = parse_session(text, name_or_path);
    for (const auto& model : built_in_models()) {
        if (*model == *session.model) session.model = model;
    }
    return session;
}

std::shared_ptr<const Model> load_model(const std::string& name_or_path) {
    return load_session(name_or_path).model;
}

void save_session(const Session& session, const std::filesystem::path& path) {
    const std::string ending = file_ending(path);
    if (ending == session_ending) return write_file(path, session_toml(session));
    if (ending == ".toml") return write_file(path, model_toml(with_present_values(session)));
    throw InputError(path.string() + ": the name must end in .ecophase or .toml");
}

std::string left_out_of(const Session& session, const std::filesystem::path& path) {
    if (file_ending(path) == session_ending) return "";
    const Model& model = *session.model;
    std::vector<std::string> parts;
    if (!session.stages.empty()) parts.emplace_back("the changes in mid-run");
    if (!session.pins.empty()) parts.emplace_back("the pins");
    if (!session.extra_starts.empty()) parts.emplace_back("the extra orbits");
    if (!session.settings.without.empty() &&
        (model.bound || model.equilibria.size() + model.scenarios.size() + model.claims.size() > 0))
        parts.emplace_back("what is said of the whole model, such as its scenarios");
    return parts.empty() ? ""
                         : "Only a session (.ecophase) would also keep " + spoken_list(parts) + ".";
}

bool is_bare_name(const std::string& text) {
    std::error_code ignored;
    return text.find_first_of("./\\") == std::string::npos &&
           !std::filesystem::exists(text, ignored);
}

}  // namespace ecophase
