#include "core/analysis/claims/claims.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/analysis/claims/evidence.h"
#include "core/analysis/claims/parameter_claims.h"
#include "core/expression/notation.h"
#include "core/expression/parse.h"

namespace ecophase {
namespace {

/// A claim is examined once, so its orbit may take more steps than one behind a slider.
constexpr std::size_t most_claim_steps = 2'000'000;
/// Numbers this near, relatively, are equal: well above the error of a polished equilibrium, and
/// well below that of a wrong formula.
constexpr double claim_tolerance = 1e-9;
constexpr std::size_t cycle_search_starts = 8;

/// A unit in the last printed place. A bare "0" takes that of the finest number beside it.
double last_place(const std::string& printed, const std::vector<std::string>& all) {
    const auto decimals = [](const std::string& text) {
        const std::size_t point = text.find('.');
        return point == std::string::npos ? 0.0 : static_cast<double>(text.size() - point - 1);
    };
    return std::pow(10, -decimals(printed == "0" ? std::ranges::max(all, {}, decimals) : printed));
}

/// Nothing for a claim that only needs a run.
std::optional<Analysis> analysis_behind(const Check& check) {
    if (std::holds_alternative<check::State>(check)) return std::nullopt;
    return Analysis::PlainFlow;
}

class Examiner {
public:
    Examiner(Field field, double end_time, const Cancellation& cancelled)
        : field_(std::move(field)), options_{end_time, most_claim_steps, cancelled} {}

    Examination operator()(const check::State& check) {
        const OrbitEnd end = run();
        if (end.reason == StopReason::OutOfSteps) return {Agreement::Undecided, observed::Run{end}};
        bool agrees = end.reason == StopReason::Done && check.printed.size() == end.state.size();
        for (std::size_t i = 0; agrees && i < end.state.size(); ++i) {
            const double gap =
                std::abs(parse_number(check.printed[i]).value_or(NAN) - end.state[i]);
            agrees = gap < last_place(check.printed[i], check.printed);
        }
        return {agrees_if(agrees), observed::Run{end}};
    }

    Examination operator()(const check::EndsAt& check) {
        const Study found = study(true);
        observed::Ending ending = ending_of(found);
        if (ending.destination == check.equilibrium) return {Agreement::Agrees, ending};
        if (!points_of(found, check.equilibrium).empty()) return {refuted_by(found.fate), ending};
        ending.missing = check.equilibrium;
        return {Agreement::Differs, ending};
    }

    Examination operator()(const check::InTheEnd& check) {
        const Study found = study(true);
        observed::Ending ending = ending_of(found);
        if (!found.fate.settled()) return {refuted_by(found.fate), ending};
        State state = found.fate.mean;
        for (const std::size_t i : field_.system().tallies()) state[i] = found.fate.state[i];
        const bool holds = test(check.condition, state, ending.tests);
        return {agrees_if(holds), ending};
    }

    Examination operator()(const check::AtEquilibrium& check) {
        const Study found = study(false);
        Examination result{Agreement::Differs, observed::Absence{check.equilibrium}};
        for (const Equilibrium* point : points_of(found, check.equilibrium)) {
            observed::Point there{check.equilibrium, *point};
            const bool holds = test(check.condition, point->state, there.tests);
            result = {agrees_if(holds), std::move(there)};
            if (!holds) break;
        }
        return result;
    }

    Examination operator()(const check::Eigenvalues& check) {
        const Study found = study(false);
        const std::vector<const Equilibrium*> points = points_of(found, check.equilibrium);
        if (points.empty()) return {Agreement::Differs, observed::Absence{check.equilibrium}};
        State printed;
        for (const Expression& formula : check.formulas) {
            printed.push_back(
                evaluate(field_.system().resolved(formula), values_at(points[0]->state)).value);
        }
        std::erase_if(printed, [](double value) { return std::isnan(value); });
        std::ranges::sort(printed);

        const auto same = [](double value, const Mode& mode) {
            return std::abs(value - mode.eigenvalue) <= claim_tolerance * std::abs(value);
        };
        return {agrees_if(std::ranges::equal(printed, points[0]->modes, same)),
                observed::Spectrum{*points[0], printed}};
    }

    Examination operator()(const check::NoCycle& /*check*/) {
        const Equilibria list = study(false).equilibria;
        std::vector<State> starts = starts_around(field_, list, cycle_search_starts);
        for (const Equilibrium& point : list.points)
            starts.push_back(start_beside(field_.system(), point.state));
        observed::CycleSearch search{.starts = starts.size()};
        for (const State& start : starts) {
            const Fate fate = find_fate(field_, start, options_);
            if (fate.outcome == Outcome::Unsettled) ++search.unsettled;
            if (fate.outcome != Outcome::Cycle) continue;
            search.period = fate.period;
            return {Agreement::Differs, search};
        }
        const std::vector<DulacCheck> dulac = check_dulac(field_, list);
        if (field_.system().dynamics().variables == 2 && !dulac.empty() && dulac[0].one_sign())
            search.dulac_samples = dulac[0].samples;
        const bool decided = search.unsettled == 0 || search.dulac_samples > 0;
        return {decided ? Agreement::Agrees : Agreement::Undecided, search};
    }

    Examination operator()(const check::Bounded& /*check*/) {
        const Study found = study(true);
        const std::optional<std::size_t> grower = found.fate.culprit;
        if (found.fate.stop != StopReason::Diverged || !grower)
            return {found.fate.settled() ? Agreement::Agrees : Agreement::Undecided,
                    ending_of(found)};
        const OrbitEnd end = run();
        return {Agreement::Differs, observed::Growth{*grower, end.state[*grower], end.time}};
    }

    Examination operator()(const check::ExistsThroughout& check) {
        return examine(field_, check, options_.cancelled);
    }

    Examination operator()(const check::SameStability& check) {
        return examine(field_, check, options_.cancelled);
    }

private:
    OrbitEnd run() {
        OrbitEnd end = integrate(field_, field_.start(), {0, options_.time_scale},
                                 {.cancelled = options_.cancelled});
        throw_if_cancelled(options_.cancelled);
        return end;
    }

    Study study(bool with_fate) {
        Study found = study_equilibria(field_, {}, {options_.time_scale, true, options_.cancelled});
        if (with_fate) add_fate(found, field_, field_.start(), options_);
        return found;
    }

    /// An orbit that has not settled may still end as it is claimed to.
    static Agreement refuted_by(const Fate& fate) {
        return fate.outcome == Outcome::Unsettled ? Agreement::Undecided : Agreement::Differs;
    }

    static observed::Ending ending_of(const Study& study) {
        return {study.fate, study.destination ? study.kind_of(*study.destination).name : ""};
    }

    static std::vector<const Equilibrium*> points_of(const Study& study, const std::string& name) {
        std::vector<const Equilibrium*> points;
        if (const EquilibriumKind* kind = find_named(study.kinds, name)) {
            for (const std::size_t i : kind->points) points.push_back(&study.equilibria.points[i]);
            for (const std::size_t i : kind->continua)
                points.push_back(&study.equilibria.continua[i].sample);
        }
        return points;
    }

    [[nodiscard]] Values values_at(const State& x) const {
        Values values = field_.values();
        for (std::size_t i = 0; i < x.size(); ++i) values[field_.system().names()[i]] = x[i];
        values[time_name] = options_.time_scale;
        return values;
    }

    /// Whether a condition holds at `x`. Each of its comparisons is added to `tests`.
    bool test(const Expression& condition, const State& x,
              std::vector<observed::Test>& tests) const {
        if (precedence(condition.op()) < Precedence::Comparison) {
            const bool a = test(condition[0], x, tests);
            const bool b = test(condition[1], x, tests);
            return condition.op() == Op::And ? a && b : a || b;
        }
        const System& system = field_.system();
        const Expression bare = precedence(condition.op()) == Precedence::Comparison
                                    ? condition
                                    : Expression(Op::NotEqual, {condition, Expression(0)});
        const Expression resolved(bare.op(), {system.resolved(bare[0]), system.resolved(bare[1])});
        tests.push_back({bare, compare(resolved, values_at(x), claim_tolerance)});
        return tests.back().sides.holds();
    }

    Field field_;
    FateOptions options_;
};

}  // namespace

Examination examine(const std::shared_ptr<const Model>& model, const Claim& claim,
                    const Settings& base, const Cancellation& cancelled) {
    const Settings settings = model->changed(base, claim.changes);
    const auto system = make_system(model, settings);
    const std::optional<Analysis> analysis = analysis_behind(claim.check);
    if (analysis && !applies(*system, *analysis))
        return {Agreement::Undecided, observed::NotApplicable{*analysis}, system};
    Examination result =
        std::visit(Examiner({system, settings.values}, settings.end_time, cancelled), claim.check);
    result.system = system;
    return result;
}

}  // namespace ecophase
