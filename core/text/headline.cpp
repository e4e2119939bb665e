#include "core/text/headline.h"

#include "core/text/epidemic_words.h"

namespace ecophase {

std::string what_happens(Field& field, const std::vector<Epidemic>& diseases, const Study& study,
                         const OrbitEnd& end) {
    return paragraph(verdict_sentences(
        {field, diseases, study.fate, end, find_outlook(field, diseases, study, end)}));
}

std::string caveats(Field& field, const std::vector<Epidemic>& diseases, const Study& study,
                    const OrbitEnd& end) {
    return paragraph(caveat_sentences(
        {field, diseases, study.fate, end, find_outlook(field, diseases, study, end)}));
}

std::string what_would_change(const Field& field, const std::vector<Epidemic>& diseases,
                              const Study& study, const Thresholds& thresholds) {
    if (!applies(field.system(), Analysis::Thresholds) || study.fate.outcome == Outcome::Diverged)
        return "";
    const Model& model = field.system().model();
    Field own = field;
    const Outlook outlook = find_outlook(own, diseases, study, {.state = field.start()});
    Thresholds whole = thresholds;
    add_host_loss(whole, field, diseases, outlook.any(DiseaseCourse::KillsHosts), {model.end_time});
    const auto advice = find_advice(outlook, whole, field.values().at(thresholds.parameter));
    return advice ? advice_sentence(model, outlook, *advice) : "";
}

}  // namespace ecophase
