#include "core/analysis/study/readings.h"

#include <algorithm>
#include <cmath>

#include "core/analysis/epidemic/yield.h"
#include "core/analysis/equilibria/switch_rests.h"
#include "core/model/lags.h"
#include "core/model/typed_formula.h"

namespace ecophase {
namespace {

std::string prevalence_name(const Model& model, const Disease& disease) {
    return disease.name == model.diseases[0].name ? "prevalence" : "prevalence_" + disease.name;
}

}  // namespace

std::vector<std::string> reading_names(const Model& model) {
    std::vector<std::string> names;
    names.reserve(model.diseases.size());
    for (const Disease& disease : model.diseases) names.push_back(prevalence_name(model, disease));
    if (model.harvest() != nullptr) names.emplace_back("yield");
    for (const Helper& helper : model.helpers) names.push_back(helper.name);
    for (const auto& [name, formula] : model.columns) names.push_back(name);
    return names;
}

std::vector<Reading> readings_of(const System& system, const std::vector<Epidemic>& diseases) {
    const Model& model = system.model();
    std::vector<Reading> found;
    const auto add_ours = [&](Reading reading) {
        if (find_named(model.helpers, reading.name) == nullptr &&
            !model.columns.contains(reading.name))
            found.push_back(std::move(reading));
    };
    const auto add_own = [&](const std::string& name, const Expression& written) {
        const Expression formula = system.resolved(written);
        if (std::ranges::any_of(symbols(formula), [&](const std::string& symbol) {
                return symbol == time_name || system.index(symbol);
            }))
            found.push_back({name, Reading::Kind::Formula, formula});
    };
    for (const Epidemic& epidemic : diseases) {
        if (!epidemic.counts_hosts()) continue;
        add_ours({prevalence_name(model, epidemic.disease()), Reading::Kind::Prevalence,
                  system.sum(epidemic.hosts().infected) / system.sum(epidemic.hosts().all),
                  &epidemic.disease()});
    }
    if (const auto yield = yield_formula(system)) add_ours({"yield", Reading::Kind::Yield, *yield});
    for (const Helper& helper : model.helpers) {
        if (!model.columns.contains(helper.name))
            add_own(helper.name, Expression::symbol(helper.name));
    }
    for (const auto& [name, formula] : model.columns) add_own(name, formula);
    return found;
}

Expression formula_with_readings(const std::string& text, const System& system) {
    Substitutions ours;
    for (const Reading& reading : readings_of(system, epidemics_of(system))) {
        if (reading.kind != Reading::Kind::Formula) ours[reading.name] = reading.formula;
    }
    return typed_formula(text, system.model(), std::move(ours));
}

std::vector<double> trace_reading(const Reading& reading, const System& system,
                                  const std::vector<Leg>& legs, const Orbit& orbit) {
    std::vector<double> values(orbit.size(), NAN);
    std::size_t k = 0;
    for (const Leg& leg : legs) {
        // A stage or a pin may have another variant or subsystem, and so another formula.
        const System& own = leg.field.system();
        const bool same = own.variant() == system.variant() && own.without() == system.without();
        const std::vector<Reading> known =
            same ? std::vector{reading} : readings_of(own, epidemics(own));
        const Reading* found = find_named(known, reading.name);
        const Indices series = system.indices(own.names());
        const bool readable = found != nullptr && series.size() == own.size();
        const Program program =
            compiled_with_lags(own, {readable ? found->formula : Expression(NAN)});
        Field field = leg.field;
        SlidingValue value(field, program);
        State x(own.size() + own.lags().size(), NAN);
        for (; k < orbit.size() && (orbit.times[k] < leg.span.high || &leg == &legs.back()); ++k) {
            for (std::size_t i = 0; i < series.size(); ++i) x[i] = orbit.series[series[i]][k];
            for (std::size_t j = 0;
                 j < orbit.lagged.size() && orbit.lagged.size() == own.lags().size(); ++j)
                x[own.size() + j] = orbit.lagged[j][k];
            values[k] = value.at(x, orbit.times[k]);
            if (!std::isfinite(values[k])) values[k] = NAN;
        }
    }
    return values;
}

}  // namespace ecophase
