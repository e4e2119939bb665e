#include "app/cli/commands.h"
#include "core/io/formats/catalogue.h"
#include "core/io/formats/output_file.h"
#include "core/io/reports/json.h"
#include "core/io/reports/text_table.h"

namespace ecophase::app {
namespace {

std::string models_json() {
    Json models = Json::array();
    for (const auto& model : built_in_models()) {
        models.push_back({{"name", model->name},
                          {"title", model->title},
                          {"citation", model->citation},
                          {"variables", names_of(model->variables)},
                          {"parameters", names_of(model->parameters)},
                          {"variants", names_of(model->variants)},
                          {"scenarios", names_of(model->scenarios)}});
    }
    return json_text({{"models", models}});
}

std::string models_text() {
    std::string text;
    for (const auto& model : built_in_models()) {
        std::vector<TextRow> rows;
        for (const Variant& variant : model->variants)
            rows.push_back({"  --variant " + variant.name, variant.label});
        for (const Scenario& scenario : model->scenarios)
            rows.push_back({"  --scenario " + scenario.name, scenario.label});
        text += (text.empty() ? "" : "\n") + model->name + ": " + model->title + "\n" +
                text_table(rows);
    }
    return text;
}

}  // namespace

Action models_command(CLI::App& /*command*/) {
    return [](const Request& request) {
        write_file(request.output, request.json ? models_json() : models_text());
        return Status::Done;
    };
}

}  // namespace ecophase::app
