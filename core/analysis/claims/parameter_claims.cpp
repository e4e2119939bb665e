#include "core/analysis/claims/parameter_claims.h"

#include <algorithm>
#include <cstdlib>
#include <map>

#include "core/analysis/numerics/scan.h"
#include "core/analysis/study.h"

namespace ecophase {
namespace {

Study study_at(const Field& field, const std::string& parameter, double value,
               const Cancellation& cancelled) {
    Field changed = field.with(parameter, value);
    return study_equilibria(changed, {}, {.cancelled = cancelled});
}

/// The values at which any one condition of a named equilibrium turns.
std::vector<double> turning_points(const Field& field, const check::ExistsThroughout& check) {
    std::vector<double> values;
    const auto conditions_at = [&](double value) {
        const std::vector<EquilibriumKind> kinds =
            equilibrium_kinds(field.with(check.parameter, value), {});
        const EquilibriumKind* kind = find_named(kinds, check.equilibrium);
        return kind != nullptr ? kind->conditions : std::vector<EquilibriumKind::Requirement>();
    };
    for (std::size_t k = 0, count = conditions_at(check.range.low).size(); k < count; ++k) {
        const auto holds = [&](double value) { return conditions_at(value)[k].comparison.holds(); };
        for (const Crossing& crossing : find_crossings(holds, evenly_spaced(check.range, 100)))
            values.push_back(crossing.value);
    }
    std::ranges::sort(values);
    return values;
}

/// For each kind that has exactly one point, the number of its eigenvalues that grow.
std::map<std::string, long> instabilities(const Study& study) {
    std::map<std::string, long> counts;
    for (const EquilibriumKind& kind : study.kinds) {
        if (kind.points.size() != 1) continue;
        counts[kind.title()] =
            std::ranges::count_if(study.equilibria.points[kind.points[0]].modes,
                                  [](const Mode& mode) { return mode.eigenvalue.real() > 0; });
    }
    return counts;
}

}  // namespace

Examination examine(const Field& field, const check::ExistsThroughout& check,
                    const Cancellation& cancelled) {
    const auto exists = [&](double value) {
        const Study study = study_at(field, check.parameter, value, cancelled);
        const EquilibriumKind* kind = find_named(study.kinds, check.equilibrium);
        return kind != nullptr && kind->exists();
    };
    std::vector<double> samples = evenly_spaced(check.range, 24);
    const std::vector<double> turns = turning_points(field, check);
    for (std::size_t k = 1; k < turns.size(); ++k) samples.push_back((turns[k - 1] + turns[k]) / 2);
    std::ranges::sort(samples);

    std::vector<Range> stretches;
    if (exists(check.range.low)) stretches.push_back(check.range);
    for (const Crossing& crossing : find_crossings(exists, samples)) {
        if (crossing.holds_above) {
            stretches.push_back({crossing.value, check.range.high});
        } else {
            stretches.back().high = crossing.value;
        }
    }
    const bool throughout = stretches == std::vector{check.range};
    return {agrees_if(throughout), observed::Existence{check, stretches}, field.shared_system()};
}

Examination examine(const Field& field, const check::SameStability& check,
                    const Cancellation& cancelled) {
    const auto counts_at = [&](double value) {
        return instabilities(study_at(field, check.parameter, value, cancelled));
    };
    const std::vector<double> samples = evenly_spaced(check.range, 48);
    auto before = counts_at(samples[0]);
    for (std::size_t k = 1; k < samples.size(); ++k) {
        auto after = counts_at(samples[k]);
        for (const auto& entry : before) {
            if (!after.contains(entry.first) || after[entry.first] == entry.second) continue;
            const auto unchanged = [&](double value) {
                return counts_at(value)[entry.first] == entry.second;
            };
            const double value =
                find_crossings(unchanged, {samples[k - 1], samples[k]}).at(0).value;
            const bool pair = std::abs(after[entry.first] - entry.second) == 2;
            return {Agreement::Differs,
                    observed::StabilityChange{check.parameter, value, entry.first, pair},
                    field.shared_system()};
        }
        before = std::move(after);
    }
    return {Agreement::Agrees, observed::SteadyStability{check, samples.size()},
            field.shared_system()};
}

}  // namespace ecophase
