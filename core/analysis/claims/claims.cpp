#include "core/analysis/claims/claims.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/analysis/claims/evidence.h"
#include "core/analysis/claims/parameter_claims.h"
#include "core/expression/notation.h"
#include "core/expression/parse.h"
#include "core/text/explanation.h"

namespace ecophase {
namespace {

/// A unit in the last printed place. A bare "0" takes that of the finest number beside it.
double last_place(const std::string& printed, const std::vector<std::string>& all) {
    const auto decimals = [](const std::string& text) {
        const std::size_t point = text.find('.');
        return point == std::string::npos ? 0.0 : static_cast<double>(text.size() - point - 1);
    };
    return std::pow(10, -decimals(printed == "0" ? std::ranges::max(all, {}, decimals) : printed));
}

class Examination {
public:
    Examination(Field field, double end_time, const Cancellation& cancelled)
        : field_(std::move(field)), options_{end_time, 2'000'000, cancelled} {}

    Finding operator()(const check::State& check) {
        const OrbitEnd end = run();
        if (end.reason != StopReason::Done) return {describe(end, field_.system(), true)};
        bool agrees = check.printed.size() == end.state.size();
        for (std::size_t i = 0; agrees && i < end.state.size(); ++i) {
            const double gap =
                std::abs(parse_number(check.printed[i]).value_or(NAN) - end.state[i]);
            agrees = gap < last_place(check.printed[i], check.printed);
        }
        return {fmt::format("At t = {} the orbit is at {}.", short_number(end.time),
                            short_tuple(end.state, 3)),
                agrees};
    }

    Finding operator()(const check::EndsAt& check) {
        const Study found = study(true);
        const bool there =
            found.destination && found.kind_of(*found.destination).name == check.equilibrium;
        std::string text = fate_text(found);
        if (!there && points_of(found, check.equilibrium).empty())
            text += " " + absence(check.equilibrium);
        return {text, there};
    }

    Finding operator()(const check::InTheEnd& check) {
        const Study found = study(true);
        if (!found.fate.settled()) return {fate_text(found)};
        const Finding tested = test(check.condition, found.fate.mean);
        return {fate_text(found) + " There " + tested.computed + ".", tested.holds};
    }

    Finding operator()(const check::AtEquilibrium& check) {
        const Study found = study(false);
        Finding finding{absence(check.equilibrium)};
        for (const Equilibrium* point : points_of(found, check.equilibrium)) {
            const Finding tested = test(check.condition, point->state);
            finding = {fmt::format("{} is {}, of type {}. There {}.",
                                   default_symbol(check.equilibrium), short_tuple(point->state, 6),
                                   explain(field_.system(), *point).type, tested.computed),
                       tested.holds};
            if (!finding.holds) break;
        }
        return finding;
    }

    Finding operator()(const check::Eigenvalues& check) {
        const Study found = study(false);
        const std::vector<const Equilibrium*> points = points_of(found, check.equilibrium);
        if (points.empty()) return {absence(check.equilibrium)};
        State printed;
        for (const Expression& formula : check.formulas) {
            printed.push_back(
                evaluate(field_.system().resolved(formula), values_at(points[0]->state)).value);
        }
        std::erase_if(printed, [](double value) { return std::isnan(value); });
        std::ranges::sort(printed);

        const auto same = [](double value, const Mode& mode) {
            return std::abs(value - mode.eigenvalue) <= 1e-9 * std::abs(value);
        };
        return {fmt::format("The eigenvalues are ({}); the printed formulas give {}.",
                            eigenvalues_text(*points[0], 4), short_tuple(printed)),
                std::ranges::equal(printed, points[0]->modes, same)};
    }

    Finding operator()(const check::NoCycle& /*check*/) {
        const Equilibria list = study(false).equilibria;
        std::vector<State> starts = spread_out_starts(field_.system(), 8);
        for (const Equilibrium& point : list.points)
            starts.push_back(start_beside(field_.system(), point.state));
        for (const State& start : starts) {
            const Fate fate = find_fate(field_, start, options_);
            if (fate.outcome == Outcome::Cycle)
                return {"There is a cycle, of period " + short_number(fate.period, 6) + "."};
        }
        std::string text =
            fmt::format("None of {} spread-out starts leads to a cycle", starts.size());
        const std::vector<DulacCheck> dulac = check_dulac(field_, list);
        if (field_.size() == 2 && !dulac.empty() && dulac[0].one_sign()) {
            text += fmt::format(", and the Dulac divergence keeps one sign at {} points",
                                dulac[0].samples);
        }
        return {text + ".", true};
    }

    Finding operator()(const check::Bounded& /*check*/) {
        const Study found = study(true);
        const std::optional<std::size_t> grower = found.fate.culprit;
        if (found.fate.stop != StopReason::Diverged || !grower)
            return {fate_text(found), found.fate.settled()};
        const OrbitEnd end = run();
        return {fmt::format("{} grows without bound: it is {} at t = {}.",
                            field_.system().variable(*grower).symbol,
                            short_number(end.state[*grower], 5), short_number(end.time))};
    }

    Finding operator()(const check::ExistsThroughout& check) {
        return recompute(field_, check, options_.cancelled);
    }

    Finding operator()(const check::SameStability& check) {
        return recompute(field_, check, options_.cancelled);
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

    static std::string absence(const std::string& name) {
        return default_symbol(name) + " does not exist here.";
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

    static std::string fate_text(const Study& study) {
        const Fate& fate = study.fate;
        if (fate.outcome == Outcome::Cycle)
            return "The orbit ends on a cycle of period " + short_number(fate.period, 6) + ".";
        if (fate.outcome != Outcome::Equilibrium)
            return fmt::format("The outcome is: {}.", name_of(fate.outcome));
        const std::string name =
            study.destination ? default_symbol(study.kind_of(*study.destination).name) : "";
        return fmt::format("The orbit ends at {}{}{}.", name, name.empty() ? "" : " ",
                           short_tuple(fate.state, 6));
    }

    [[nodiscard]] Values values_at(const State& x) const {
        Values values = field_.values();
        for (std::size_t i = 0; i < x.size(); ++i) values[field_.system().names()[i]] = x[i];
        values[time_name] = options_.time_scale;
        return values;
    }

    /// Says what each comparison's sides are, in words that are true whether it holds or not.
    [[nodiscard]] Finding test(const Expression& condition, const State& x) const {
        if (precedence(condition.op()) < Precedence::Comparison) {
            const Finding a = test(condition[0], x);
            const Finding b = test(condition[1], x);
            return {a.computed + "; " + b.computed,
                    condition.op() == Op::And ? a.holds && b.holds : a.holds || b.holds};
        }
        const System& system = field_.system();
        const Expression bare = precedence(condition.op()) == Precedence::Comparison
                                    ? condition
                                    : Expression(Op::NotEqual, {condition, Expression(0)});
        const Comparison sides =
            compare(Expression(bare.op(), {system.resolved(bare[0]), system.resolved(bare[1])}),
                    values_at(x), 1e-9);
        std::string text =
            fmt::format("{} = {}", system.model().display(bare[0]), short_number(sides.left.value));
        if (bare[1].op() != Op::Number) {
            text += fmt::format(", and {} = {}", system.model().display(bare[1]),
                                short_number(sides.right.value));
        }
        return {text, sides.holds()};
    }

    Field field_;
    FateOptions options_;
};

}  // namespace

Finding recompute(const std::shared_ptr<const Model>& model, const Claim& claim,
                  const Settings& base, const Cancellation& cancelled) {
    const Settings settings = model->changed(base, claim.changes);
    return std::visit(
        Examination({make_system(model, settings), settings.values}, settings.end_time, cancelled),
        claim.check);
}

std::string describe(const Model& model, const Changes& changes) {
    std::vector<std::string> parts;
    if (changes.variant)
        parts.push_back(uncapitalised(find_named(model.variants, *changes.variant)->label));
    if (changes.without && !changes.without->empty()) {
        std::vector<std::string> absent;
        for (const std::string& name : *changes.without) absent.push_back(model.symbol(name));
        parts.push_back("without " + spoken_list(absent));
    }
    for (const auto& [name, value] : changes.values)
        parts.push_back(model.symbol(name) + " = " + short_number(value, 8));
    return fmt::format("{}", fmt::join(parts, "; "));
}

}  // namespace ecophase
