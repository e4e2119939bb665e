#include "core/analysis/equilibria/stability.h"

#include <algorithm>
#include <cassert>
#include <limits>

#include "core/model/tallies.h"

namespace ecophase {
namespace {

bool involves(const Ray& ray, const Indices& variables) {
    return std::ranges::any_of(variables, [&](std::size_t i) { return ray.direction[i] != 0; });
}

}  // namespace

std::string_view name_of(Verdict verdict) {
    switch (verdict) {
    case Verdict::Stable: return "stable";
    case Verdict::Unstable: return "unstable";
    case Verdict::Neutral: break;
    }
    return "neutral";
}

Verdict Equilibrium::verdict_without(const Indices& absent, std::size_t flat) const {
    const auto all_absent = [&](const Indices& variables) {
        return std::ranges::all_of(variables, [&](std::size_t i) { return has(absent, i); });
    };
    flat = std::max(flat, conserved);
    std::vector<Complex> growths;
    for (const Mode& mode : modes) {
        if (!all_absent(mode.variables)) growths.push_back(mode.eigenvalue);
    }
    for (const Ray& ray : rough.rays) {
        if (!involves(ray, absent)) growths.emplace_back(ray.growth);
    }
    bool undecided = !smooth && !rough.conclusive && !all_absent(rough.variables);
    for (const Complex& growth : growths) {
        if (growth.real() > 0) return Verdict::Unstable;
        if (growth == 0.0 && flat > 0) {
            --flat;
        } else if (growth.real() == 0) {
            undecided = true;
        }
    }
    return undecided ? Verdict::Neutral : Verdict::Stable;
}

std::vector<Mode> Equilibrium::free_modes() const {
    std::vector<Mode> rest;
    std::size_t passed = 0;
    std::ranges::copy_if(modes, std::back_inserter(rest), [&](const Mode& mode) {
        return mode.eigenvalue != 0.0 || passed++ >= conserved;
    });
    return rest;
}

double Equilibrium::growth_of(const Indices& variables) const {
    double fastest = -std::numeric_limits<double>::infinity();
    for (const Mode& mode : modes) {
        if (std::ranges::find_first_of(mode.variables, variables) != mode.variables.end()) {
            fastest = std::max(fastest, mode.eigenvalue.real());
        }
    }
    for (const Ray& ray : rough.rays) {
        if (involves(ray, variables)) fastest = std::max(fastest, ray.growth);
    }
    return fastest;
}

Equilibrium assess(Field& field, const Root& root) {
    assert(root.state.size() == field.size());
    if (field.system().silenced()) {
        Field rest = without_tallies(field);
        Equilibrium point =
            assess(rest, {without_tallies(field.system(), root.state), root.uncertainty});
        // The tallies' rows are shown as they were written, and not as silenced.
        if (point.smooth) point.jacobian = field.jacobian_estimate(point.state, root.uncertainty);
        return point;
    }
    Equilibrium point;
    point.state = root.state;
    point.conserved = field.system().conservation_laws().size();
    const MatrixEstimate jacobian = field.jacobian_estimate(root.state, root.uncertainty);
    const bool on_kink = field.on_kink(root.state, root.uncertainty);
    point.smooth = !on_kink && all_finite(jacobian.value.entries());
    if (point.smooth) {
        point.jacobian = jacobian;
        point.modes = spectrum(jacobian);
    } else {
        point.rough = analyse_rays(field, root.state, on_kink);
        Indices regular;
        for (std::size_t i = 0; i < field.size(); ++i) {
            if (!has(point.rough.variables, i)) regular.push_back(i);
        }
        point.modes = spectrum({jacobian.value.block(regular), jacobian.error.block(regular)});
        for (Mode& mode : point.modes) {
            for (std::size_t& i : mode.variables) i = regular[i];
        }
    }
    std::erase_if(point.modes,
                  [&](const Mode& mode) { return field.system().is_tally(mode.variables[0]); });
    point.verdict = point.verdict_without({});
    return point;
}

}  // namespace ecophase
