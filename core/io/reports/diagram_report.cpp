#include "core/io/reports/diagram_report.h"

#include <fmt/format.h>

#include "core/expression/notation.h"
#include "core/io/reports/json.h"
#include "core/io/reports/text_table.h"

namespace ecophase {
namespace {

std::vector<std::string> names_on(const System& system, const Indices& face) {
    std::vector<std::string> names;
    for (const std::size_t i : face) names.push_back(system.names()[i]);
    return names;
}

/// "unstable from 0 to 0.38, stable to 0.6".
template <typename Points>
std::string stretches_text(const Points& points) {
    std::string text = fmt::format("{} from {:.6g}", name_of(points[0].verdict), points[0].value);
    for (std::size_t k = 1; k < points.size(); ++k) {
        if (points[k].verdict != points[k - 1].verdict)
            text += fmt::format(" to {:.6g}, {}", points[k].value, name_of(points[k].verdict));
    }
    return text + fmt::format(" to {:.6g}", points.back().value);
}

Json cycles_json(const CycleBranch& branch) {
    Json entry{{"hopf", json_or_null(branch.hopf)},
               {"end", name_of(branch.end)},
               {"points", Json::array()}};
    for (const CycleBranch::Cycle& cycle : branch.cycles) {
        Json multipliers = Json::array();
        for (const Complex z : cycle.multipliers) multipliers.push_back({z.real(), z.imag()});
        entry["points"].push_back({{"value", cycle.value},
                                   {"period", cycle.period},
                                   {"min", cycle.low},
                                   {"max", cycle.high},
                                   {"multipliers", multipliers},
                                   {"verdict", name_of(cycle.verdict)}});
    }
    return entry;
}

}  // namespace

std::string diagram_note(const Diagram& diagram) {
    if (diagram.completeness == Completeness::NotApplicable)
        return "The equations depend on time, so equilibria do not apply.";
    std::string note = diagram.has_continua ? "Continua of equilibria are left out." : "";
    if (diagram.completeness != Completeness::Proved)
        note += std::string(note.empty() ? "" : " ") + "The branches were found by search.";
    return note;
}

std::string diagram_text(const System& system, const Diagram& diagram) {
    std::vector<TextRow> points{{"kind", diagram.parameter, "as it rises", "state"}};
    for (const SpecialPoint& point : diagram.points) {
        const std::string period =
            point.kind == Bifurcation::Hopf ? ", of period " + short_number(point.period, 5) : "";
        points.push_back({std::string(name_of(point.kind)), fmt::format("{:.9g}", point.value),
                          point.words + period, short_tuple(point.state, 6)});
    }
    std::vector<TextRow> curves;
    for (const Branch& branch : diagram.branches) {
        curves.push_back(
            {fmt::format("branch with {}", branch.face.empty()
                                               ? "nobody"
                                               : spoken_list(names_on(system, branch.face))),
             stretches_text(branch.points)});
    }
    for (const CycleBranch& branch : diagram.cycles) {
        const auto [least, most] =
            std::ranges::minmax(branch.cycles, {}, &CycleBranch::Cycle::period);
        curves.push_back(
            {fmt::format("cycles of period {:.5g} to {:.5g}", least.period, most.period),
             stretches_text(branch.cycles)});
    }
    const std::string note = diagram_note(diagram);
    return (diagram.points.empty() ? "There are no special points in this range.\n"
                                   : text_table(points)) +
           "\n" + text_table(curves) + (note.empty() ? "" : note + "\n");
}

std::string diagram_json(const System& system, const Diagram& diagram) {
    Json root{{"variables", system.names()},
              {"parameter", diagram.parameter},
              {"branches", Json::array()},
              {"cycles", Json::array()},
              {"points", Json::array()},
              {"completeness", name_of(diagram.completeness)},
              {"has_continua", diagram.has_continua}};
    for (const Branch& branch : diagram.branches) {
        Json points = Json::array();
        for (const Branch::Point& point : branch.points)
            points.push_back({{"value", point.value},
                              {"state", point.state},
                              {"verdict", name_of(point.verdict)}});
        root["branches"].push_back(
            {{"present", names_on(system, branch.face)}, {"points", points}});
    }
    for (const CycleBranch& branch : diagram.cycles) root["cycles"].push_back(cycles_json(branch));
    for (const SpecialPoint& point : diagram.points) {
        root["points"].push_back({{"kind", name_of(point.kind)},
                                  {"value", point.value},
                                  {"state", point.state},
                                  {"words", point.words},
                                  {"decisive", point.decisive}});
        if (point.kind == Bifurcation::Hopf) root["points"].back()["period"] = point.period;
    }
    return json_text(root);
}

std::string diagram_csv(const System& system, const Diagram& diagram, CsvDialect dialect) {
    CsvWriter csv(dialect);
    csv.text("kind")
        .text("curve")
        .text(diagram.parameter)
        .text("verdict")
        .text("period")
        .header(system.names());
    double curve = 0;
    const auto row = [&](std::string_view kind, double value, std::string_view verdict,
                         double period, const State& x) {
        csv.text(kind).number(curve).number(value).text(verdict).number(period);
        for (const double part : x) csv.number(part);
        csv.end_row();
    };
    for (const Branch& branch : diagram.branches) {
        ++curve;
        for (const Branch::Point& point : branch.points)
            row("equilibrium", point.value, name_of(point.verdict), NAN, point.state);
    }
    for (const CycleBranch& branch : diagram.cycles) {
        ++curve;
        for (const auto& cycle : branch.cycles)
            row("cycle-min", cycle.value, name_of(cycle.verdict), cycle.period, cycle.low);
        for (const auto& cycle : branch.cycles)
            row("cycle-max", cycle.value, name_of(cycle.verdict), cycle.period, cycle.high);
    }
    curve = NAN;
    for (const SpecialPoint& point : diagram.points)
        row(name_of(point.kind), point.value, "",
            point.kind == Bifurcation::Hopf ? point.period : NAN, point.state);
    return csv.take();
}

}  // namespace ecophase
