#include "core/analysis/claims/evidence.h"

#include <algorithm>
#include <cmath>

#include "core/analysis/equilibria/root_search.h"
#include "core/analysis/fate/convergence.h"
#include "core/analysis/numerics/scan.h"
#include "core/model/applicability.h"

namespace ecophase {
namespace {

/// Even steps, and for a population also steps in decades towards zero.
std::vector<double> grid_line(Range range, bool population) {
    std::vector<double> values = evenly_spaced(range, 48);
    if (!population) return values;
    values.erase(values.begin());
    for (const double exponent : evenly_spaced({-7, -2}, 15))
        values.push_back(range.high * std::pow(10, exponent));
    return values;
}

DulacCheck sample_plane(Field& field, std::array<std::size_t, 2> plane, const Equilibria& list) {
    const System& system = field.system();
    DulacCheck check{plane};
    for (std::size_t k = 0; k < 2; ++k) {
        Range& range = check.region.at(k) = system.variable(plane.at(k)).range;
        if (system.non_negative()) range.low = 0;
        for (const Equilibrium& point : list.points) {
            if (point.present() != Indices{plane[0], plane[1]}) continue;
            range.high = std::max(range.high, sensible_range(0.6 * point.state[plane.at(k)]).high);
        }
    }
    State x(system.size());
    for (const double across : grid_line(check.region[0], system.non_negative())) {
        for (const double up : grid_line(check.region[1], system.non_negative())) {
            x[plane[0]] = across;
            x[plane[1]] = up;
            const Matrix jacobian = field.jacobian(x);
            const State rates = field.rates(x);
            Estimate divergence;
            for (const std::size_t i : plane) {
                const double per_head = system.non_negative() ? rates[i] / x[i] : 0;
                divergence.value += jacobian(i, i) - per_head;
                divergence.error += 1e-13 * (std::abs(jacobian(i, i)) + std::abs(per_head));
            }
            ++check.samples;
            if (divergence.value > divergence.error) ++check.positive;
            if (divergence.value < -divergence.error) ++check.negative;
        }
    }
    return check;
}

bool same_fate(Field& field, const Study& study, const Fate& other) {
    const Fate& fate = study.fate;
    if (other.outcome != fate.outcome || other.survivors() != fate.survivors()) return false;
    if (fate.outcome == Outcome::Cycle)
        return std::abs(other.period - fate.period) < 1e-3 * fate.period;
    if (fate.outcome != Outcome::Equilibrium) return true;
    return study.destination ? locate(field, study.equilibria, other) == study.destination
                             : same_root(field, other.state, fate.state);
}

}  // namespace

TotalCheck check_total(const Field& field, const Orbit& orbit) {
    const System& system = field.system();
    const std::optional<Bound>& bound = system.model().bound;
    TotalCheck check;
    for (const std::string& name : system.names())
        check.total = check.total + Expression::symbol(name);
    if (bound) check.total = system.resolved(bound->total);
    const Program program = system.compiled({check.total});
    Machine machine = field.machine(program);
    check.values.resize(orbit.size());
    for (std::size_t k = 0; k < orbit.size(); ++k) {
        load_inputs(machine, orbit.point(k), orbit.times[k]);
        machine.run({&check.values[k], 1});
    }
    if (!bound) return check;
    for (const Expression& test : bound->conditions)
        check.conditions.push_back(compare(test, field.values()));
    const double limit = evaluate(bound->limit, field.values()).value;
    if (std::isfinite(limit) && std::ranges::all_of(check.conditions, &Comparison::holds)) {
        check.limit = std::max(limit, check.values[0]);
    }
    return check;
}

std::vector<DulacCheck> check_dulac(Field& field, const Equilibria& list) {
    if (!applies(field.system(), Analysis::Dulac)) return {};
    if (field.size() == 2) return {sample_plane(field, {0, 1}, list)};
    std::set<Indices> planes;
    for (const Equilibrium& point : list.points) {
        if (field.system().non_negative() && point.present().size() == 2 &&
            absent_for_good(field, point.state).size() + 2 == field.size()) {
            planes.insert(point.present());
        }
    }
    std::vector<DulacCheck> checks;
    checks.reserve(planes.size());
    for (const Indices& plane : planes)
        checks.push_back(sample_plane(field, {plane[0], plane[1]}, list));
    return checks;
}

VolterraCheck check_volterra(const Orbit& orbit, const State& equilibrium) {
    VolterraCheck check;
    double lowest = infinity;
    for (std::size_t k = 0; k < orbit.size(); ++k) {
        double sum = 0;
        for (std::size_t i = 0; i < equilibrium.size(); ++i) {
            const double gap = orbit.series[i][k] - equilibrium[i];
            sum += equilibrium[i] == 0
                       ? gap
                       : gap - equilibrium[i] * std::log(orbit.series[i][k] / equilibrium[i]);
        }
        check.values.push_back(sum);
        if (!check.first_rise && sum > lowest * (1 + 1e-6) + 1e-12 * check.values[0])
            check.first_rise = orbit.times[k];
        lowest = std::min(lowest, sum);
    }
    return check;
}

std::vector<State> spread_out_starts(const System& system, std::size_t count) {
    std::vector<State> starts(count, State(system.size()));
    for (std::size_t k = 0; k < count; ++k) {
        for (std::size_t i = 0; i < system.size(); ++i) {
            const Range range = system.variable(i).range;
            const double share = spread_out(k, i);
            // Every other start is spread in decades, to try rare populations too.
            const bool rare = system.non_negative() && k % 2 == 1;
            starts[k][i] =
                range.low + range.width() * (rare ? std::pow(10, -3 * share) : 0.01 + 0.99 * share);
        }
    }
    return starts;
}

StartsCheck check_starts(Field& field, const Study& study, const FateOptions& options) {
    StartsCheck check;
    for (const State& start : spread_out_starts(field.system(), 32)) {
        const Fate fate = find_fate(field, start, options);
        ++check.tried;
        if (fate.outcome == Outcome::Unsettled) {
            ++check.unsettled;
        } else if (same_fate(field, study, fate)) {
            ++check.alike;
        }
    }
    return check;
}

Evidence gather_evidence(Field& field, const Orbit& orbit, const Study& study,
                         const FateOptions& options) {
    Evidence evidence{orbit.times};
    const bool populations = field.system().non_negative();
    if (populations) evidence.total = check_total(field, orbit);
    evidence.dulac = check_dulac(field, study.equilibria);
    if (populations && study.fate.outcome == Outcome::Equilibrium)
        evidence.volterra = check_volterra(orbit, study.fate.state);
    if (study.fate.settled()) evidence.starts = check_starts(field, study, options);
    return evidence;
}

}  // namespace ecophase
