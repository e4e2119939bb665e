#include "core/text/headline.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/analysis/fate/convergence.h"
#include "core/expression/notation.h"
#include "core/text/domain_words.h"

namespace ecophase {
namespace {

bool any_disease(const std::vector<Epidemic>& diseases, const State& x) {
    return std::ranges::any_of(diseases, [&](const Epidemic& e) { return e.present(x); });
}

/// Three digits, rounded to the side on which a statement about "above" or "below" stays true.
std::string safe_number(double value, bool up) {
    if (value == 0) return "0";
    const double unit = std::pow(10, std::floor(std::log10(std::abs(value))) - 2);
    const double units = value / unit;
    return short_number(unit * (up ? std::ceil(units - 1e-6) : std::floor(units + 1e-6)), 3);
}

std::string disease_clause(const Epidemic& epidemic, const Fate& fate, bool ever_present) {
    const Disease& disease = epidemic.disease();
    if (!epidemic.present(fate.mean))
        return disease.label + (ever_present ? " ends" : " is absent from the start");
    std::string clause = disease.label + " persists";
    if (fate.outcome == Outcome::Cycle)
        clause += ", in cycles of period " + short_number(fate.period, 3);
    if (fate.outcome == Outcome::Irregular) clause += ", irregularly";
    if (const auto share = epidemic.prevalence(fate.mean)) {
        clause += fmt::format(": {} of {} infected{}", percent(*share), disease.host_label,
                              fate.outcome == Outcome::Equilibrium ? "" : " on average");
    }
    return clause;
}

std::string motion_clause(const System& system, const Fate& fate) {
    const std::string subject =
        system.non_negative() && system.size() > 1 ? "the populations " : "the orbit ";
    const char* ending = subject == "the orbit " ? "s" : "";
    if (fate.outcome == Outcome::Cycle) {
        return fmt::format("{}cycle{}, with period {}", subject, ending,
                           short_number(fate.period, 4));
    }
    if (fate.outcome == Outcome::Irregular)
        return fmt::format("{}never repeat{}: the motion is chaotic", subject, ending);
    return fmt::format("{}settle{} at an equilibrium", subject, ending);
}

std::string losses_clause(const Field& field, const Indices& infected, const Fate& fate) {
    const System& system = field.system();
    Indices lost = nonzero(field.start());
    std::erase_if(lost, [&](std::size_t i) { return fate.mean[i] != 0 || has(infected, i); });
    if (lost.empty() || !system.non_negative()) return "";
    if (lost.size() > 3) return fmt::format("{} populations fall to zero", lost.size());
    std::vector<std::string> nouns;
    for (const std::size_t i : lost) nouns.push_back(system.noun(i));
    return spoken_list(nouns) + " will die out";
}

std::string divergence_sentence(const System& system, const Fate& fate) {
    const std::string who = fate.culprit ? system.noun(*fate.culprit) : "a variable";
    if (fate.stop == StopReason::Diverged)
        return fmt::format("In the long run {} will grow without bound.", who);
    return "Past the end time: " +
           uncapitalised(describe({fate.stop, fate.time, {}, fate.culprit}, system, true));
}

/// True if the end of the plots still looks unlike the long run.
bool still_moving(const Fate& fate, const State& x) {
    double largest = 0;
    for (const double value : fate.high) largest = std::max(largest, std::abs(value));
    for (std::size_t i = 0; i < x.size(); ++i) {
        const double size = std::max(std::abs(fate.low[i]), std::abs(fate.high[i]));
        const double slack = size > 0 ? 0.03 * size : 0.005 * (largest > 0 ? largest : 0.2);
        if (x[i] < fate.low[i] - slack || x[i] > fate.high[i] + slack) return true;
    }
    return false;
}

std::string other_outcomes(Field& field, const std::vector<Epidemic>& diseases,
                           const Study& study) {
    const Indices absent = absent_for_good(field, field.start());
    const bool diseased = any_disease(diseases, study.fate.mean);
    std::string sentence;
    for (std::size_t i = 0; i < study.equilibria.points.size(); ++i) {
        const Equilibrium& point = study.equilibria.points[i];
        const bool reachable =
            std::ranges::none_of(absent, [&](std::size_t j) { return point.state[j] != 0; });
        if (!reachable || point.verdict != Verdict::Stable || study.destination == Place{false, i})
            continue;
        if (any_disease(diseases, point.state) != diseased) {
            return fmt::format("Two outcomes are possible: from other starts the infection {}.",
                               diseased ? "ends" : "persists");
        }
        sentence = "Other starts lead to another stable state.";
    }
    if (study.destination && study.destination->continuum)
        return "Other starts end elsewhere on a continuum of equilibria.";
    return sentence;
}

/// The stretch of the parameter without infection that holds the value, or is nearest to it.
std::optional<Range> nearest_safe_stretch(const Thresholds& thresholds, double value) {
    std::vector<Range> safe;
    if (!thresholds.lasts_at_low_end) safe.push_back(thresholds.range);
    for (const Crossing& crossing : thresholds.lasts) {
        if (!crossing.holds_above) {
            safe.push_back({crossing.value, thresholds.range.high});
        } else if (!safe.empty()) {
            safe.back().high = crossing.value;
        }
    }
    if (safe.empty()) return std::nullopt;
    return std::ranges::min(safe, {},
                            [&](Range r) { return std::max(r.low - value, value - r.high); });
}

std::string stretch_text(Range safe, Range all) {
    const std::string low = safe_number(safe.low, true);
    const std::string high = safe_number(safe.high, false);
    if (safe == all) return fmt::format("from {} to {}", low, high);
    if (safe.high == all.high) return "above " + low;
    return safe.low == all.low ? "below " + high : fmt::format("between {} and {}", low, high);
}

}  // namespace

std::string what_happens(Field& field, const std::vector<Epidemic>& diseases, const Study& study,
                         const OrbitEnd& end) {
    const System& system = field.system();
    const Fate& fate = study.fate;
    if (end.reason != StopReason::Done && end.reason != StopReason::Cancelled)
        return describe(end, system, true);
    if (system.depends_on_time())
        return "The equations depend on time, so equilibria do not apply.";
    if (fate.outcome == Outcome::Diverged) return divergence_sentence(system, fate);
    if (fate.outcome == Outcome::Unsettled && fate.culprit) {
        return fmt::format(
            "The fate of this orbit is open: {} becomes too rare to compute, but could return.",
            system.noun(*fate.culprit));
    }
    if (fate.outcome == Outcome::Unsettled) {
        return fmt::format("The orbit has not settled by t = {}, so its fate is open.",
                           short_number(std::max(fate.time, end.time), 3));
    }
    if (system.non_negative() && fate.survivors().empty()) {
        return nonzero(field.start()).empty() ? "Nobody is there at the start."
                                              : "Everything dies out.";
    }
    std::vector<std::string> clauses;
    clauses.reserve(diseases.size());
    for (const Epidemic& epidemic : diseases) {
        clauses.push_back(disease_clause(epidemic, fate, epidemic.present(field.start())));
    }
    if (diseases.empty() ||
        (fate.outcome != Outcome::Equilibrium && !any_disease(diseases, fate.mean))) {
        clauses.push_back(motion_clause(system, fate));
    }
    const std::string losses = losses_clause(field, infected_variables(diseases), fate);
    if (!losses.empty()) clauses.push_back(losses);
    for (std::string& clause : clauses) clause = capitalised(clause) + ".";
    return fmt::format("{}", fmt::join(clauses, " "));
}

std::string caveats(Field& field, const std::vector<Epidemic>& diseases, const Study& study,
                    const OrbitEnd& end) {
    std::vector<std::string> notes{lost_inflow_note(field)};
    if (end.reason == StopReason::Done && study.fate.settled()) {
        if (study.fate.outcome != Outcome::Irregular && still_moving(study.fate, end.state)) {
            notes.push_back(
                fmt::format("At t = {} the orbit has not settled yet.", short_number(end.time)));
        }
        notes.push_back(other_outcomes(field, diseases, study));
    }
    notes.push_back(domain_note(field.system()));
    std::erase(notes, "");
    return fmt::format("{}", fmt::join(notes, " "));
}

std::string what_would_change(const Field& field, const std::vector<Epidemic>& diseases,
                              const Study& study, const Thresholds& thresholds) {
    const double value = field.values().at(thresholds.parameter);
    if (diseases.empty() || thresholds.has_gaps || field.system().depends_on_time() ||
        !thresholds.range.contains(value))
        return "";
    const Quantity& parameter = *field.system().model().quantity(thresholds.parameter);
    const std::string lever =
        (parameter.role == Role::Harvest ? "harvest " : "") + parameter.symbol;
    const char* them = diseases.size() > 1 ? "all disease"
                       : study.fate.settled() && any_disease(diseases, study.fate.mean)
                           ? "it"
                           : "the disease";
    const std::optional<Range> safe = nearest_safe_stretch(thresholds, value);
    if (!safe) {
        return fmt::format("No {} {} ends {}.", lever,
                           stretch_text(thresholds.range, thresholds.range), them);
    }
    const std::string stretch = stretch_text(*safe, thresholds.range);
    if (!safe->contains(value)) {
        const bool gone = study.fate.settled() && !any_disease(diseases, study.fate.mean);
        return fmt::format("{} {} {}.", capitalised(lever), stretch,
                           gone ? "keeps any outbreak from lasting" : fmt::format("ends {}", them));
    }
    // The sweep can miss an attractor that this orbit has found. The orbit is then the one to
    // trust.
    if (any_disease(diseases, study.fate.mean) && study.fate.settled()) return "";
    return fmt::format("No outbreak lasts with {} {}.", lever, stretch);
}

std::string lost_inflow_note(const Field& field) {
    const System& system = field.system();
    Values values = field.values();
    for (std::size_t i = 0; i < system.size(); ++i)
        values[system.names()[i]] = 0.37 * typical_size(system, i);
    values[time_name] = 1;
    std::vector<std::string> flows;
    for (const System::LostInflow& lost : system.lost_inflows()) {
        if (evaluate(lost.rate, values).value == 0) continue;
        flows.push_back(fmt::format("{} into {}", system.model().display(lost.rate),
                                    system.model().symbol(lost.into)));
    }
    return flows.empty() ? "" : "This subsystem discards the flow of " + spoken_list(flows) + ".";
}

}  // namespace ecophase
