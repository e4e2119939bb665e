#include "core/expression/notation.h"
#include "core/io/formats/model_file.h"
#include "core/io/formats/model_tables.h"

namespace ecophase {
namespace {

template <typename Map>
Toml inline_table(const Map& map) {
    return Toml::table({map.begin(), map.end()});
}

TomlEntries operator+(TomlEntries first, const TomlEntries& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

TomlEntries only_if(bool needed, const char* key, const Toml& value) {
    return needed ? TomlEntries{{key, value}} : TomlEntries{};
}

/// The value alone, if there is nothing more to say.
Toml described(const char* key, const Toml& value, const TomlEntries& more) {
    return more.empty() ? value : Toml::table(TomlEntries{{key, value}} + more);
}

Toml quantity_toml(const Quantity& quantity, const Quantity& plain) {
    constexpr std::array roles{"", "harvest", "susceptible", "infected", "immune", "control"};
    return described("value", quantity.value,
                     only_if(quantity.symbol != plain.symbol, "symbol", quantity.symbol) +
                         filled({{"label", quantity.label},
                                 {"group", quantity.group},
                                 {"role", roles.at(static_cast<std::size_t>(quantity.role))}}) +
                         only_if(quantity.range != plain.range, "range", quantity.range) +
                         only_if(quantity.assumed, "assumed", Toml::flag(true)) +
                         filled({{"description", quantity.description}}));
}

void write_equations(const Model& model, TomlWriter& out) {
    TomlEntries variables;
    TomlEntries equations;
    for (const Quantity& q : model.variables) {
        variables.emplace_back(q.name,
                               quantity_toml(q, plain_variable(q.name, q.value, model.domain)));
        equations.emplace_back(q.name, model.equations.at(q.name));
    }
    TomlEntries parameters;
    for (const Quantity& q : model.parameters)
        parameters.emplace_back(q.name, quantity_toml(q, plain_parameter(q.name, q.value)));
    TomlEntries helpers;
    for (const Helper& helper : model.helpers) {
        helpers.emplace_back(
            helper.name, described("formula", helper.formula,
                                   only_if(helper.symbol != default_symbol(helper.name), "symbol",
                                           helper.symbol) +
                                       filled({{"label", helper.label}})));
    }
    out.table({"variables"}, variables);
    if (!parameters.empty()) out.table({"parameters"}, parameters);
    if (!helpers.empty()) out.table({"helpers"}, helpers);
    out.table({"equations"}, equations);
    if (!model.initial.empty())
        out.table({"initial"}, {model.initial.begin(), model.initial.end()});
    if (!model.columns.empty())
        out.table({"columns"}, {model.columns.begin(), model.columns.end()});
    for (const Variant& variant : model.variants) {
        out.table({"variants", variant.name},
                  TomlEntries{{"label", variant.label}} +
                      filled({{"helpers", inline_table(variant.helpers)},
                              {"equations", inline_table(variant.equations)}}));
    }
}

TomlEntries equilibrium_entries(const NamedEquilibrium& named) {
    TomlEntries formulas;
    for (const Helper& formula : named.formulas)
        formulas.emplace_back(formula.name, formula.formula);
    std::vector<Toml> conditions;
    conditions.reserve(named.conditions.size());
    for (const Condition& condition : named.conditions) {
        conditions.push_back(described(
            "test", condition.test,
            filled({{"meaning", condition.meaning}, {"only_with", condition.only_with}})));
    }
    return TomlEntries{{"name", named.name}, {"present", Toml::list(named.present)}} +
           filled({{"label", named.label},
                   {"variant", named.variant},
                   {"formulas", Toml::table(formulas)},
                   {"conditions", Toml::list(conditions)}}) +
           only_if(!named.sufficient, "sufficient", Toml::flag(false));
}

struct CheckEntries {
    TomlEntries operator()(const check::State& c) const {
        return {{"check", "state"}, {"state", Toml::list(c.printed)}};
    }
    TomlEntries operator()(const check::EndsAt& c) const {
        return {{"check", "ends-at"}, {"equilibrium", c.equilibrium}};
    }
    TomlEntries operator()(const check::InTheEnd& c) const {
        return {{"check", "in-the-end"}, {"condition", c.condition}};
    }
    TomlEntries operator()(const check::AtEquilibrium& c) const {
        return {{"check", "at-equilibrium"},
                {"equilibrium", c.equilibrium},
                {"condition", c.condition}};
    }
    TomlEntries operator()(const check::Eigenvalues& c) const {
        return {{"check", "eigenvalues"},
                {"equilibrium", c.equilibrium},
                {"formulas", Toml::list(c.formulas)}};
    }
    TomlEntries operator()(const check::NoCycle& /*c*/) const { return {{"check", "no-cycle"}}; }
    TomlEntries operator()(const check::Bounded& /*c*/) const { return {{"check", "bounded"}}; }
    TomlEntries operator()(const check::ExistsThroughout& c) const {
        return {{"check", "exists-throughout"},
                {"equilibrium", c.equilibrium},
                {"parameter", c.parameter},
                {"range", c.range}};
    }
    TomlEntries operator()(const check::SameStability& c) const {
        return {{"check", "same-stability"}, {"parameter", c.parameter}, {"range", c.range}};
    }
};

void write_commentary(const Model& model, TomlWriter& out) {
    for (const Disease& disease : model.diseases) {
        out.table({"diseases", disease.name},
                  TomlEntries{{"label", disease.label}, {"host_label", disease.host_label}} +
                      filled({{"hosts", Toml::list(disease.hosts)},
                              {"infected", Toml::list(disease.infected)},
                              {"new_infections", inline_table(disease.new_infections)}}));
    }
    for (const NamedEquilibrium& named : model.equilibria)
        out.item("equilibria", equilibrium_entries(named));
    if (model.bound) {
        out.table({"bound"}, filled({{"total", model.bound->total},
                                     {"limit", model.bound->limit},
                                     {"conditions", Toml::list(model.bound->conditions)}}));
    }
    for (const Scenario& scenario : model.scenarios) {
        out.table({"scenarios", scenario.name},
                  TomlEntries{{"label", scenario.label}} + entries_of(scenario.changes) +
                      only_if(scenario.assumed, "assumed", Toml::flag(true)));
    }
    for (const Claim& claim : model.claims) {
        out.item("claims", TomlEntries{{"source", claim.source}, {"printed", claim.printed}} +
                               std::visit(CheckEntries(), claim.check) + entries_of(claim.changes));
    }
}

}  // namespace

TomlEntries entries_of(const Changes& changes) {
    TomlEntries entries;
    if (changes.variant) entries.emplace_back("variant", *changes.variant);
    if (changes.without) entries.emplace_back("without", Toml::list(*changes.without));
    if (changes.end_time) entries.emplace_back("end_time", *changes.end_time);
    return entries + filled({{"set", inline_table(changes.values)}});
}

void write_model(const Model& model, TomlWriter& out) {
    out.table(
        {},
        TomlEntries{{"format", model_format}, {"name", model.name}, {"title", model.title}} +
            filled({{"summary", model.summary}, {"citation", model.citation}, {"doi", model.doi}}) +
            only_if(model.domain == Domain::Real, "domain", "real") +
            only_if(model.domain_guessed, "domain_guessed", Toml::flag(true)) +
            TomlEntries{{"end_time", model.end_time}} +
            only_if(model.interval > 0, "dt", model.interval) +
            only_if(model.period.has_value(), "period", model.period.value_or(Expression())) +
            only_if(model.individuals > 0, "individuals", model.individuals) +
            filled({{"notes", Toml::list(model.notes)}}));
    write_equations(model, out);
    write_happenings(model, out);
    write_commentary(model, out);
}

std::string model_toml(const Model& model) {
    TomlWriter out;
    write_model(model, out);
    return out.text();
}

}  // namespace ecophase
