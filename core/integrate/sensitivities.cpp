#include "core/integrate/sensitivities.h"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "core/expression/differentiate.h"
#include "core/expression/input_error.h"
#include "core/model/initial_values.h"

namespace ecophase {
namespace {

/// Beyond this many equations, their Jacobian costs more than runs for differences do.
constexpr std::size_t most_extended_variables = 400;
/// Of the cube root of the tolerance, which balances the two errors of a central difference.
constexpr double sensitivity_step = 0.2;

/// Their mean, unless one of them has crossed a jump.
double joined_slope(double ahead, double behind) {
    const auto [small, large] = std::minmax({std::abs(ahead), std::abs(behind)});
    if (large > 10 * small) return std::abs(ahead) == small ? ahead : behind;
    return (ahead + behind) / 2;
}

/// A step across a jump of the rates errs by about a hundred times the tolerance.
OrbitOptions for_differences(const System& system, OrbitOptions options) {
    constexpr double finest = 1e-12;
    if (!system.kink_program().outputs.empty())
        options.tolerance = std::min(options.tolerance, std::max(options.tolerance / 100, finest));
    return options;
}

}  // namespace

Sensitivities::Sensitivities(std::shared_ptr<const System> system, Settings settings,
                             std::vector<Stage> stages, std::vector<Expression> formulas,
                             std::vector<std::string> names)
    : plain_(std::move(system), std::move(formulas)),
      settings_(std::move(settings)),
      stages_(std::move(stages)),
      names_(std::move(names)) {
    const System& own = *plain_.system();
    const Model& model = own.model();
    std::vector<std::string> followers = in_order_of_use(model.initial);
    std::erase_if(followers, [&](const std::string& name) {
        return std::ranges::count(names_, name) > 0 ||
               evaluate(model.initial.at(name), settings_.values).value !=
                   settings_.values.at(name);
    });
    std::vector<std::vector<std::string>> directions;
    for (std::size_t k = 0; k < names_.size(); ++k) {
        std::vector<std::string>& moved = moved_.emplace_back(1, names_[k]);
        for (const std::string& follower : followers) {
            const std::set<std::string> used = symbols(model.initial.at(follower));
            if (std::ranges::any_of(moved,
                                    [&](const std::string& name) { return used.contains(name); }))
                moved.push_back(follower);
        }
        if (stages_.empty() && own.size() * (exact_.size() + 2) <= most_extended_variables &&
            has_sensitivity_equations(own, plain_.formulas(), moved)) {
            exact_.push_back(k);
            directions.push_back(moved);
        }
    }
    if (exact_.empty()) return;
    try {
        const SensitivitySystem& extended = extended_.emplace(own, plain_.formulas(), directions);
        extended_sampler_.emplace(extended.system(), extended.slopes());
    } catch (const InputError&) {
        // The derivatives break a limit on size that the model itself keeps.
        exact_.clear();
    }
}

Settings Sensitivities::settings(const State& at) const {
    assert(at.size() == names_.size());
    Settings moved = settings_;
    Values set;
    for (std::size_t k = 0; k < at.size(); ++k) moved.values[names_[k]] = set[names_[k]] = at[k];
    follow_formulas(plain_.system()->model(), settings_.values, set, moved.values);
    return moved;
}

Samples Sensitivities::values(const State& at, std::span<const double> times,
                              const OrbitOptions& options) const {
    return plain_.at(times, settings(at), stages_, options);
}

Values Sensitivities::speeds(std::size_t k, const Values& values) const {
    Values known{{names_[k], 1}};
    for (const std::string& follower : std::span(moved_[k]).subspan(1)) {
        const Expression& formula = plain_.system()->model().initial.at(follower);
        double speed = 0;
        for (const auto& [name, its_speed] : known)
            speed += evaluate(differentiate(formula, name), values).value * its_speed;
        known[follower] = speed;
    }
    return known;
}

void Sensitivities::add_exact(Slopes& slopes, const State& at, std::span<const double> times,
                              const OrbitOptions& options) const {
    if (!extended_ || !extended_sampler_) return;
    const Values plain = settings(at).values;
    std::vector<Values> all_speeds;
    for (const std::size_t k : exact_) all_speeds.push_back(speeds(k, plain));
    const Samples found =
        extended_sampler_->at(times, {.values = extended_->values(plain, all_speeds)}, {}, options);
    slopes.work += found.end.steps * (1 + exact_.size());
    // A rate such as √x may have a value where it has no derivative. Differences then take over.
    if (!found.whole() || !std::ranges::all_of(found.values.entries(),
                                               [](double entry) { return std::isfinite(entry); }))
        return;
    const std::size_t count = plain_.formulas().size();
    for (std::size_t direction = 0; direction < exact_.size(); ++direction) {
        Matrix& own = slopes.by_name[exact_[direction]] = Matrix(times.size(), count);
        for (std::size_t row = 0; row < times.size(); ++row) {
            for (std::size_t j = 0; j < count; ++j)
                own(row, j) = found.values(row, direction * count + j);
        }
    }
}

std::optional<Matrix> Sensitivities::difference(std::size_t k, State at, const Samples& centre,
                                                std::span<const double> times,
                                                const OrbitOptions& options) const {
    // A value that has all but vanished is moved as far as a small share of its first one would be.
    constexpr double least_share = 1e-3;
    const double middle = at[k];
    const double first = std::abs(settings_.values.at(names_[k]));
    const double size = std::max(std::abs(middle), least_share * (first > 0 ? first : 1));
    const double step = sensitivity_step * std::cbrt(options.tolerance) * size;
    const auto side = [&](double by) -> std::optional<Matrix> {
        at[k] = middle + by;
        if (middle >= 0 && at[k] < 0) return std::nullopt;
        Samples moved = values(at, times, options);
        return moved.whole() ? std::optional(std::move(moved.values)) : std::nullopt;
    };
    const std::optional<Matrix> above = side(step);
    const std::optional<Matrix> below = side(-step);
    if (!above && !below) return std::nullopt;
    Matrix slope(times.size(), centre.values.columns());
    for (std::size_t row = 0; row < slope.rows(); ++row) {
        for (std::size_t j = 0; j < slope.columns(); ++j) {
            const double ahead = above ? ((*above)(row, j) - centre.values(row, j)) / step : 0;
            const double behind = below ? (centre.values(row, j) - (*below)(row, j)) / step : 0;
            slope(row, j) = above && below ? joined_slope(ahead, behind) : ahead + behind;
        }
    }
    return slope;
}

Sensitivities::Slopes Sensitivities::slopes(const State& at, std::span<const double> times,
                                            const OrbitOptions& options) const {
    Slopes found{std::vector<Matrix>(names_.size())};
    add_exact(found, at, times, options);
    std::optional<Samples> centre;
    const OrbitOptions fine = for_differences(*plain_.system(), options);
    for (std::size_t k = 0; k < names_.size(); ++k) {
        if (found.by_name[k].rows() > 0) continue;
        if (!centre) centre = values(at, times, fine);
        found.work += 2 * centre->end.steps;
        std::optional<Matrix> slope =
            centre->whole() ? difference(k, at, *centre, times, fine) : std::nullopt;
        if (!slope) return {{}, found.work};
        found.by_name[k] = std::move(*slope);
    }
    return found;
}

}  // namespace ecophase
