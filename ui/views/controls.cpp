#include "ui/views/controls.h"

#include <QObject>

#include "core/analysis/map/measure.h"
#include "ui/jobs/scene.h"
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

/// A tally has no value at an equilibrium.
Options resting_variable_options(const System& system) {
    Options options = variable_options(system);
    std::erase_if(options, [&](const Choice::Option& option) {
        return has(system.tallies(), system.indices({option.key}).at(0));
    });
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
            {"variable", QObject::tr("The variable, up"), resting_variable_options,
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

Toggle close_up_toggle() {
    return {"close-up", QObject::tr("Close-up"),
            QObject::tr("Fit both phase portraits to the later part of the run"), &Views::close_up};
}

}  // namespace

Controls time_controls() {
    return {.commands = {{"unstage", QObject::tr("Remove changes"),
                          QObject::tr("Let the sliders act from t = 0 again"),
                          [](const Scene& scene) { return !scene.results->changes.empty(); },
                          &Document::clear_stages},
                         {"unpin", QObject::tr("Unpin"), QObject::tr("Remove the pinned runs"),
                          [](const Scene& scene) { return !scene.results->ghosts.empty(); },
                          &Document::clear_pins}},
            .toggles = {{"logarithmic", QObject::tr("Logarithmic"),
                         QObject::tr("Show populations by their order of magnitude"),
                         &Views::logarithmic}}};
}

Controls plane_controls() {
    return {.choices = portrait_choices(&Views::plane, {QObject::tr("Across"), QObject::tr("Up")}),
            .commands = {{"clear", QObject::tr("Clear"), QObject::tr("Remove the extra orbits"),
                          [](const Scene& scene) { return !scene.results->extra_orbits.empty(); },
                          &Document::clear_starts}},
            .toggles = {close_up_toggle()}};
}

Controls space_controls() {
    return {.choices = portrait_choices(
                &Views::space,
                {QObject::tr("Across"), QObject::tr("Into the picture"), QObject::tr("Up")}),
            .toggles = {close_up_toggle()},
            .camera = true};
}

Controls diagram_controls() { return {.choices = diagram_choices()}; }

Controls map_controls() {
    const auto running = [](const Scene& scene) {
        const System& system = *scene.results->system;
        return is_shown(system, scene.views, Analysis::Fate) && map_axes(system, scene.views) &&
               !scene.map_stopped && (!scene.atlas_fresh || scene.atlas->progress < 1);
    };
    return {.choices = map_choices(),
            .commands = {{"stop", QObject::tr("Stop"), QObject::tr("Keep the map as it is"),
                          running, [](Document& document) { document.set_map_stopped(true); }},
                         {"resume", QObject::tr("Resume"), QObject::tr("Work out the map"),
                          [](const Scene& scene) { return scene.map_stopped; },
                          [](Document& document) { document.set_map_stopped(false); }}}};
}

Controls no_controls() { return {}; }

}  // namespace ecophase::ui
