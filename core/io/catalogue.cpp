#include "core/io/catalogue.h"

#include "core/expression/input_error.h"
#include "core/io/embedded_files.h"
#include "core/io/model_file.h"
#include "core/io/text_file.h"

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

std::shared_ptr<const Model> load_model(const std::string& name_or_path) {
    std::vector<std::string> names;
    for (const auto& model : built_in_models()) {
        if (model->name == name_or_path) return model;
        names.push_back(model->name);
    }
    std::error_code ignored;
    if (name_or_path.find_first_of("./\\") == std::string::npos &&
        !std::filesystem::exists(name_or_path, ignored)) {
        throw InputError(unknown_name("model", name_or_path, names));
    }
    return parse_model(read_text_file(name_or_path), name_or_path);
}

}  // namespace ecophase
