#include "core/authoring/model_defaults.h"

#include <algorithm>
#include <cmath>

#include "core/analysis/epidemic/epidemic.h"
#include "core/expression/differentiate.h"
#include "core/integrate/orbit.h"
#include "core/model/domain.h"

namespace ecophase {
namespace {

/// The orbit only sets ranges and an end time, which are rounded to one digit.
constexpr double rough_tolerance = 1e-7;
/// A series that moves by less than this share of its size shows only the solver's error.
constexpr double least_motion = 1e-9;

Field default_field(const Model& model) {
    const Settings settings = model.defaults();
    return {make_system(std::make_shared<const Model>(model), settings), settings.values};
}

Orbit rough_orbit(Field& field, double end_time) {
    const std::size_t steps = 20'000 / (1 + field.size() * field.size() / 200);
    Orbit orbit;
    orbit.series.resize(field.size());
    const auto record = [&](const OrbitPoint& point) {
        orbit.times.push_back(point.t);
        for (std::size_t i = 0; i < field.size(); ++i) orbit.series[i].push_back(point.x[i]);
    };
    orbit.end = integrate(field, field.start(), {0, end_time}, {rough_tolerance, steps},
                          [&](const Step& step) {
                              record(step.from);
                              return true;
                          });
    return orbit;
}

/// The time of the sixth marked peak or, with fewer, that by which the series has made nearly all
/// its way. Nothing if it never moves, or never stops.
std::optional<double> time_to_show(const std::vector<double>& times,
                                   const std::vector<double>& values) {
    const auto [low, high] = std::ranges::minmax(values);
    const double slack = 0.04 * (high - low);
    if (!(slack > least_motion * std::abs(high))) return std::nullopt;
    int turns = 0;
    double extreme = values[0];
    double last_away = 0;
    for (std::size_t k = 0; k < values.size(); ++k) {
        const double rise = (turns % 2 == 0 ? 1 : -1) * (values[k] - extreme);
        if (rise > 0 || rise < -slack) extreme = values[k];
        if (rise < -slack && ++turns == 12) return times[k];
        if (std::abs(values[k] - values.back()) > slack) last_away = times[k];
    }
    return last_away < 0.5 * times.back() ? std::optional(1.3 * last_away) : std::nullopt;
}

/// As in x' = r - x², the rate has a constant term and none in proportion to the variable. Nothing
/// then sets zero apart, or the roots above it from those below.
bool is_like_normal_form(const System& system, std::size_t i) {
    const std::string& name = system.names()[i];
    const Expression& rate = system.rates()[i];
    const Substitutions zero{{name, Expression(0)}};
    const Expression on_face = substitute(rate, zero);
    const auto varies = [&](const std::string& used) { return system.index(used).has_value(); };
    return !on_face.is(0) && symbols(rate).contains(name) &&
           std::ranges::none_of(symbols(on_face), varies) &&
           substitute(differentiate(rate, name), zero).is(0);
}

}  // namespace

Domain infer_domain(const Model& model) {
    const Field field = default_field(model);
    const System& system = field.system();
    for (std::size_t i = 0; i < system.size(); ++i) {
        if (is_like_normal_form(system, i)) return Domain::Real;
    }
    return keeps_non_negative(system, field.values()) ? Domain::NonNegative : Domain::Real;
}

double suggest_end_time(const Model& model) {
    Field field = default_field(model);
    const Orbit orbit = rough_orbit(field, 1e7);
    std::vector<double> times;
    for (std::size_t i = 0; i < field.size() && orbit.size() > 1; ++i) {
        if (const auto time = time_to_show(orbit.times, orbit.series[i])) times.push_back(*time);
    }
    std::ranges::sort(times);
    const double needed = times.empty() ? 0 : times[times.size() / 2];
    return needed > 0 ? sensible_range(needed / 2).high : model.end_time;
}

void fit_ranges_to_orbit(Model& model, const std::set<std::string>& variables) {
    if (variables.empty()) return;
    Field field = default_field(model);
    const Orbit orbit = rough_orbit(field, model.end_time);
    for (std::size_t i = 0; i < model.variables.size(); ++i) {
        Quantity& variable = model.variables[i];
        if (!variables.contains(variable.name)) continue;
        double size = std::abs(variable.value);
        for (std::size_t k = 0; k < orbit.size() && orbit.end.reason != StopReason::Diverged; ++k)
            size = std::max(size, 0.6 * std::abs(orbit.series[i][k]));
        variable.range = plain_variable(variable.name, size, model.domain).range;
    }
}

std::vector<std::string> infer_hosts(const Model& model, const Disease& disease) {
    constexpr std::size_t most_variables = 40;
    if (model.variables.size() > most_variables) return {};
    Model with = model;
    with.diseases = {disease};
    with.diseases[0].hosts.clear();
    const Field field = default_field(with);
    const Epidemic epidemic(field.system(), with.diseases[0]);
    if (!epidemic.hosts().complete) return {};
    const Indices& hosts = epidemic.hosts().all;
    std::vector<std::string> names;
    for (const std::size_t i : hosts) names.push_back(field.system().names()[i]);
    return names;
}

}  // namespace ecophase
