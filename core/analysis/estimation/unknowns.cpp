#include "core/analysis/estimation/unknowns.h"

#include <algorithm>
#include <cmath>

#include "core/analysis/numerics/scales.h"
#include "core/analysis/study/readings.h"
#include "core/expression/input_error.h"

namespace ecophase {
namespace {

/// No coordinate goes further, so that every value stays a number that a slider can have.
constexpr double furthest_coordinate = 100;

}  // namespace

std::vector<std::string> fittable_names(const System& system, const Observations& data) {
    const Model& model = system.model();
    std::set<std::string> used;
    for (const ColumnMatch& match : data.matches) {
        try {
            used.merge(symbols(system.resolved(formula_with_readings(match.formula, system))));
        } catch (const InputError&) {
            // `measurements_of` says what is wrong with it.
        }
    }
    for (const auto& [name, formula] : model.initial) used.merge(symbols(formula));
    std::vector<std::string> names = names_of(model.parameters);
    std::erase_if(
        names, [&](const std::string& name) { return !system.uses(name) && !used.contains(name); });
    names.insert(names.end(), system.names().begin(), system.names().end());
    return names;
}

std::vector<std::string> free_names(const System& system, const Observations& data) {
    const std::vector<std::string> known = fittable_names(system, data);
    std::vector<std::string> names = data.free;
    std::erase_if(names,
                  [&](const std::string& name) { return std::ranges::count(known, name) == 0; });
    return names;
}

double Unknown::value(double u) const {
    u = std::clamp(u, -furthest_coordinate, furthest_coordinate);
    return unit * (positive ? std::exp(u) : std::sinh(u));
}

double Unknown::coordinate(double value) const {
    return positive ? std::max(std::log(std::max(value, 0.0) / unit), -furthest_coordinate)
                    : std::asinh(value / unit);
}

double Unknown::stretch(double u) const {
    u = std::clamp(u, -furthest_coordinate, furthest_coordinate);
    return unit * (positive ? std::exp(u) : std::cosh(u));
}

std::vector<Unknown> unknowns_of(const System& system, const Session& session,
                                 const std::vector<std::string>& names) {
    // Of what a value of zero could grow to.
    constexpr double unit_of_nothing = 0.05;
    std::vector<Unknown> unknowns;
    for (const std::string& name : names) {
        const double value = session.value(name);
        const Range range = session.range(name);
        const std::optional<std::size_t> variable = system.index(name);
        const bool population = variable && system.non_negative();
        const double size =
            variable ? typical_size(system, *variable) : std::max(-range.low, range.high);
        unknowns.push_back({name, population || (!variable && range.low >= 0), !population,
                            value != 0 ? std::abs(value) : unit_of_nothing * size, range});
    }
    return unknowns;
}

}  // namespace ecophase
