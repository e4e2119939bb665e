#include "tests/core/analysis/studied.h"

#include <cmath>
#include <map>
#include <sstream>

#include "core/io/formats/model_file.h"
#include "core/text/epidemic_words.h"
#include "core/text/verdict_words.h"

namespace ecophase::testing {

StudiedRun study_of(const std::string& values, const std::string& equations,
                    const std::string& more) {
    const std::map<char, std::string> roles{
        {'s', "susceptible"}, {'i', "infected"}, {'r', "immune"}, {'h', "harvest"}};
    std::map<std::string, std::string> formulas;
    std::istringstream formula_list(equations);
    for (std::string name, formula; std::getline(formula_list >> std::ws, name, '=') &&
                                    std::getline(formula_list, formula, ';');)
        formulas[name].append(name).append(" = \"").append(formula).append("\"\n");
    std::map<std::string, std::string> tables;
    std::istringstream value_list(values);
    for (std::string head, value;
         std::getline(value_list >> std::ws, head, '=') && value_list >> value;) {
        const std::string name = head.substr(0, head.find(':'));
        std::string& table = tables[formulas.contains(name) ? "variables" : "parameters"];
        table.append(name).append(" = { value = ").append(value);
        if (name != head) table += ", role = \"" + roles.at(head.back()) + "\"";
        table += " }\n";
        if (formulas.contains(name)) tables["equations"] += formulas.extract(name).mapped();
    }
    for (const auto& [name, line] : formulas) tables["helpers"] += line;
    std::string text = "format = 1\n";
    for (const auto& [name, lines] : tables)
        text.append("[").append(name).append("]\n").append(lines);
    return study_run(default_session(parse_model(text + more, "brief.toml")));
}

StudiedRun study_of(const Field& field) {
    const System& system = field.system();
    return study_run(
        {system.shared_model(),
         {system.variant(), system.without(), field.values(), system.model().end_time}});
}

std::string all_said(const StudiedRun& run) {
    const std::optional<std::string> lever = lever_of(run);
    return paragraph(verdict_sentences(run)) + "|" +
           (lever ? advice_sentence(run, study_thresholds(run, *lever)) : "") + "|" +
           paragraph(caveat_sentences(run));
}

double r0_of(const StudiedRun& run) { return run.reproduction->at(0).generation.r0.value_or(NAN); }

}  // namespace ecophase::testing
