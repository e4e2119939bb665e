#include "ui/views/choices.h"

#include <QObject>

#include "core/analysis/map/measure.h"
#include "ui/style/theme.h"

namespace ecophase::ui {
namespace {

using Options = std::vector<Choice::Option>;

Options variable_options(const System& system) {
    Options options;
    for (std::size_t i = 0; i < system.size(); ++i)
        options.push_back(
            {system.names()[i], qt(system.variable(i).symbol), qt(system.variable(i).label)});
    return options;
}

Options parameter_options(const System& system) {
    Options options;
    for (const Quantity& parameter : system.model().parameters) {
        if (system.uses(parameter.name))
            options.push_back({parameter.name, qt(parameter.symbol), qt(parameter.label)});
    }
    return options;
}

Options map_axis_options(const System& system) {
    Options options = parameter_options(system);
    for (Choice::Option& start : variable_options(system))
        options.push_back({start.key, start.text + "(0)", start.tip});
    return options;
}

Options colour_options(const System& system) {
    Options options{{"", QObject::tr("Outcome"), {}}};
    for (const Measure& measure : measures(system))
        options.push_back({measure.name, qt(measure.label), {}});
    return options;
}

/// One of several axes. Choosing what another axis has swaps the two.
Choice axis_choice(
    std::size_t axis, const QString& purpose, std::vector<std::string> Views::*wanted,
    Options (*options)(const System&),
    const std::function<std::vector<std::string>(const System&, const Views&)>& in_use) {
    return {QString("axis-%1").arg(axis), purpose, options,
            [=](const System& system, const Views& views) {
                const std::vector<std::string> names = in_use(system, views);
                return axis < names.size() ? names[axis] : "";
            },
            [=](const System& system, Views& views, const std::string& key) {
                std::vector<std::string> names = in_use(system, views);
                if (axis >= names.size()) return;
                std::ranges::replace(names, key, std::string(names[axis]));
                names[axis] = key;
                views.*wanted = names;
            }};
}

std::vector<Choice> portrait_choices(std::vector<std::string> Views::*wanted,
                                     const QStringList& purposes) {
    const auto count = static_cast<std::size_t>(purposes.size());
    const auto in_use = [=](const System& system, const Views& views) {
        std::vector<std::string> names;
        for (const std::size_t i : axis_variables(system, views.*wanted, count))
            names.push_back(system.names()[i]);
        return names;
    };
    std::vector<Choice> choices;
    for (const QString& purpose : purposes)
        choices.push_back(axis_choice(choices.size(), purpose, wanted, variable_options, in_use));
    return choices;
}

std::vector<Choice> diagram_choices() {
    return {{"parameter", QObject::tr("The parameter, across"), parameter_options,
             [](const System& system, const Views& views) {
                 return swept_parameter(system, views).value_or("");
             },
             [](const System&, Views& views, const std::string& key) {
                 views.diagram_parameter = key;
             }},
            {"variable", QObject::tr("The variable, up"), variable_options,
             [](const System& system, const Views& views) {
                 return system.names()[diagram_variable(system, views)];
             },
             [](const System&, Views& views, const std::string& key) {
                 views.diagram_variable = key;
             }}};
}

std::vector<Choice> map_choices() {
    const auto in_use = [](const System& system, const Views& views) {
        const auto axes = map_axes(system, views);
        return axes ? std::vector(axes->begin(), axes->end()) : std::vector<std::string>();
    };
    return {axis_choice(0, QObject::tr("Across"), &Views::map, map_axis_options, in_use),
            axis_choice(1, QObject::tr("Up"), &Views::map, map_axis_options, in_use),
            {"colour", QObject::tr("What the colours show"), colour_options,
             [](const System&, const Views& views) { return views.map_measure; },
             [](const System&, Views& views, const std::string& key) { views.map_measure = key; }}};
}

}  // namespace

std::vector<Choice> choices_of(ViewKind kind) {
    switch (kind) {
    case ViewKind::Plane:
        return portrait_choices(&Views::plane, {QObject::tr("Across"), QObject::tr("Up")});
    case ViewKind::Space:
        return portrait_choices(
            &Views::space,
            {QObject::tr("Across"), QObject::tr("Into the picture"), QObject::tr("Up")});
    case ViewKind::Diagram: return diagram_choices();
    case ViewKind::Map: return map_choices();
    case ViewKind::Web:
    case ViewKind::Time: break;
    }
    return {};
}

}  // namespace ecophase::ui
