#include "tests/released/frozen.h"

#include "core/analysis/capture.h"
namespace ecophase {
GIVES(absent_for_good(of<Field&>(), of<const State&>()), Indices);
GIVES(captured_by(of<Field&>(), of<const State&>(), of<const State&>()),
      std::optional<Equilibrium>);
}  // namespace ecophase

#include "core/analysis/claims.h"
namespace ecophase {
static_assert(begins_with<&Finding::computed, &Finding::holds>);
GIVES(Finding::computed, std::string);
GIVES(Finding::holds, bool);
GIVES(recompute(of<const std::shared_ptr<const Model>&>(), of<const Claim&>(),
                of<const Settings&>()),
      Finding);
GIVES(recompute(of<const std::shared_ptr<const Model>&>(), of<const Claim&>(),
                of<const Settings&>(), of<const Cancellation&>()),
      Finding);
GIVES(describe(of<const Model&>(), of<const Changes&>()), std::string);
}  // namespace ecophase

#include "core/analysis/comparison.h"
namespace ecophase {
static_assert(begins_with<&Comparison::test, &Comparison::left, &Comparison::right>);
GIVES(Comparison::test, Expression);
GIVES(Comparison::left, Estimate);
GIVES(Comparison::right, Estimate);
GIVES(of<const Comparison&>().defined(), bool);
GIVES(of<const Comparison&>().holds(), bool);
GIVES(of<const Comparison&>().numbers(), std::string);
GIVES(compare(of<const Expression&>(), of<const Values&>()), Comparison);
GIVES(compare(of<const Expression&>(), of<const Values&>(), of<double>()), Comparison);
}  // namespace ecophase

#include "core/analysis/continuum.h"
namespace ecophase {
static_assert(begins_with<&Continuum::present, &Continuum::dimension, &Continuum::curves,
                          &Continuum::sample>);
GIVES(Continuum::present, Indices);
GIVES(Continuum::dimension, std::size_t);
GIVES(Continuum::curves, std::vector<Continuum::Curve>);
GIVES(Continuum::sample, Equilibrium);
static_assert(begins_with<&Continuum::Point::state, &Continuum::Point::across>);
GIVES(Continuum::Point::state, State);
GIVES(Continuum::Point::across, Verdict);
static_assert(is<Continuum::Curve, std::vector<Continuum::Point>>);
GIVES(of<const Continuum&>().has_part(of<Verdict>()), bool);
GIVES(local_dimension(of<Field&>(), of<const State&>()), std::size_t);
GIVES(trace_continuum(of<Field&>(), of<const State&>(), of<std::size_t>()), Continuum);
GIVES(lies_on(of<Field&>(), of<const State&>(), of<const Continuum&>()), bool);
GIVES(absorb(of<Field&>(), of<const State&>(), of<Continuum&>()), bool);
}  // namespace ecophase

#include "core/analysis/contour.h"
namespace ecophase {
GIVES(zero_contours(of<const std::function<double(double, double)>&>(),
                    of<const std::array<Range, 2>&>(), of<std::size_t>()),
      std::vector<PlaneCurve>);
}  // namespace ecophase

#include "core/analysis/epidemic.h"
namespace ecophase {
static_assert(std::is_constructible_v<Epidemic, const System&, const Disease&>);
GIVES(of<const Epidemic&>().disease(), const Disease&);
GIVES(of<const Epidemic&>().infected(), const Indices&);
GIVES(of<const Epidemic&>().new_infections(), const std::vector<Expression>&);
GIVES(of<const Epidemic&>().present(of<const State&>()), bool);
GIVES(of<const Epidemic&>().prevalence(of<const State&>()), std::optional<double>);
GIVES(of<const Epidemic&>().reproduction_number(of<Field&>(), of<const State&>()),
      std::optional<double>);
GIVES(epidemics(of<const System&>()), std::vector<Epidemic>);
GIVES(infected_variables(of<const std::vector<Epidemic>&>()), Indices);
}  // namespace ecophase

#include "core/analysis/equilibria.h"
namespace ecophase {
static_assert(is<decltype(max_variables_for_faces), const std::size_t>);
static_assert(numbered_in_order({Completeness::Proved, Completeness::Searched,
                                 Completeness::FromOrbit, Completeness::NotApplicable}));
GIVES(name_of(of<Completeness>()), std::string_view);
static_assert(begins_with<&Equilibria::points, &Equilibria::continua, &Equilibria::completeness>);
GIVES(Equilibria::points, std::vector<Equilibrium>);
GIVES(Equilibria::continua, std::vector<Continuum>);
GIVES(Equilibria::completeness, Completeness);
static_assert(begins_with<&EquilibriumOptions::end_time, &EquilibriumOptions::use_algebra,
                          &EquilibriumOptions::cancelled>);
GIVES(EquilibriumOptions::end_time, double);
GIVES(EquilibriumOptions::use_algebra, bool);
GIVES(EquilibriumOptions::cancelled, Cancellation);
GIVES(find_equilibria(of<Field&>()), Equilibria);
GIVES(find_equilibria(of<Field&>(), of<const EquilibriumOptions&>()), Equilibria);
}  // namespace ecophase

#include "core/analysis/evidence.h"
namespace ecophase {
static_assert(begins_with<&TotalCheck::total, &TotalCheck::values, &TotalCheck::conditions,
                          &TotalCheck::limit>);
GIVES(TotalCheck::total, Expression);
GIVES(TotalCheck::values, std::vector<double>);
GIVES(TotalCheck::conditions, std::vector<Comparison>);
GIVES(TotalCheck::limit, std::optional<double>);
GIVES(check_total(of<const Field&>(), of<const Orbit&>()), TotalCheck);
static_assert(begins_with<&DulacCheck::plane, &DulacCheck::region, &DulacCheck::negative,
                          &DulacCheck::positive, &DulacCheck::samples>);
GIVES(DulacCheck::plane, std::array<std::size_t, 2>);
GIVES(DulacCheck::region, std::array<Range, 2>);
GIVES(DulacCheck::negative, std::size_t);
GIVES(DulacCheck::positive, std::size_t);
GIVES(DulacCheck::samples, std::size_t);
GIVES(of<const DulacCheck&>().one_sign(), bool);
GIVES(check_dulac(of<Field&>(), of<const Equilibria&>()), std::vector<DulacCheck>);
static_assert(begins_with<&VolterraCheck::values, &VolterraCheck::first_rise>);
GIVES(VolterraCheck::values, std::vector<double>);
GIVES(VolterraCheck::first_rise, std::optional<double>);
GIVES(check_volterra(of<const Orbit&>(), of<const State&>()), VolterraCheck);
GIVES(spread_out_starts(of<const System&>(), of<std::size_t>()), std::vector<State>);
static_assert(begins_with<&StartsCheck::tried, &StartsCheck::alike, &StartsCheck::unsettled>);
GIVES(StartsCheck::tried, std::size_t);
GIVES(StartsCheck::alike, std::size_t);
GIVES(StartsCheck::unsettled, std::size_t);
GIVES(check_starts(of<Field&>(), of<const Study&>(), of<const FateOptions&>()), StartsCheck);
static_assert(begins_with<&Evidence::times, &Evidence::total, &Evidence::dulac, &Evidence::volterra,
                          &Evidence::starts>);
GIVES(Evidence::times, std::vector<double>);
GIVES(Evidence::total, std::optional<TotalCheck>);
GIVES(Evidence::dulac, std::vector<DulacCheck>);
GIVES(Evidence::volterra, std::optional<VolterraCheck>);
GIVES(Evidence::starts, std::optional<StartsCheck>);
GIVES(gather_evidence(of<Field&>(), of<const Orbit&>(), of<const Study&>(),
                      of<const FateOptions&>()),
      Evidence);
}  // namespace ecophase

#include "core/analysis/exact_roots.h"
namespace ecophase {
static_assert(
    begins_with<&ExactRoots::points, &ExactRoots::continuum_samples, &ExactRoots::unsettled_faces>);
GIVES(ExactRoots::points, std::vector<State>);
GIVES(ExactRoots::continuum_samples, std::vector<State>);
GIVES(ExactRoots::unsettled_faces, std::vector<Indices>);
GIVES(exact_roots(of<const Field&>(), of<const Cancellation&>()), std::optional<ExactRoots>);
}  // namespace ecophase

#include "core/analysis/existence.h"
namespace ecophase {
static_assert(begins_with<&EquilibriumKind::name, &EquilibriumKind::label,
                          &EquilibriumKind::present, &EquilibriumKind::formulas,
                          &EquilibriumKind::conditions, &EquilibriumKind::sufficient,
                          &EquilibriumKind::points, &EquilibriumKind::continua>);
GIVES(EquilibriumKind::name, std::string);
GIVES(EquilibriumKind::label, std::string);
GIVES(EquilibriumKind::present, Indices);
GIVES(EquilibriumKind::formulas, std::vector<EquilibriumKind::Formula>);
GIVES(EquilibriumKind::conditions, std::vector<EquilibriumKind::Requirement>);
GIVES(EquilibriumKind::sufficient, bool);
GIVES(EquilibriumKind::points, Indices);
GIVES(EquilibriumKind::continua, Indices);
static_assert(
    begins_with<&EquilibriumKind::Requirement::comparison, &EquilibriumKind::Requirement::meaning>);
GIVES(EquilibriumKind::Requirement::comparison, Comparison);
GIVES(EquilibriumKind::Requirement::meaning, std::string);
static_assert(begins_with<&EquilibriumKind::Formula::definition, &EquilibriumKind::Formula::value>);
GIVES(EquilibriumKind::Formula::definition, Helper);
GIVES(EquilibriumKind::Formula::value, double);
GIVES(of<const EquilibriumKind&>().exists(), bool);
GIVES(of<const EquilibriumKind&>().conditions_hold(), bool);
GIVES(of<const EquilibriumKind&>().consistent(), bool);
GIVES(of<const EquilibriumKind&>().title(), std::string);
GIVES(community_label(of<const System&>(), of<const Indices&>()), std::string);
GIVES(equilibrium_kinds(of<const Field&>(), of<const Equilibria&>()), std::vector<EquilibriumKind>);
}  // namespace ecophase

#include "core/analysis/explanation.h"
namespace ecophase {
static_assert(begins_with<&Explanation::type, &Explanation::reason>);
GIVES(Explanation::type, std::string);
GIVES(Explanation::reason, std::string);
GIVES(explain(of<const System&>(), of<const Equilibrium&>()), Explanation);
GIVES(explain(of<const System&>(), of<const Continuum&>()), Explanation);
GIVES(eigenvalues_text(of<const Equilibrium&>(), of<int>()), std::string);
}  // namespace ecophase

#include "core/analysis/facts.h"
namespace ecophase {
GIVES(fact_names(of<const Session&>()), std::set<std::string>);
GIVES(compute_facts(of<const Session&>(), of<const std::set<std::string>&>()), Values);
GIVES(compute_facts(of<const Session&>(), of<const std::set<std::string>&>(),
                    of<const Cancellation&>()),
      Values);
static_assert(
    begins_with<&StepText::text, &StepText::question, &StepText::answer, &StepText::fault>);
GIVES(StepText::text, std::string);
GIVES(StepText::question, std::string);
GIVES(StepText::answer, std::string);
GIVES(StepText::fault, std::string);
GIVES(tell_step(of<const LessonStep&>()), StepText);
GIVES(tell_step(of<const LessonStep&>(), of<const Cancellation&>()), StepText);
}  // namespace ecophase

#include "core/analysis/fate.h"
namespace ecophase {
static_assert(numbered_in_order({Outcome::Equilibrium, Outcome::Cycle, Outcome::Irregular,
                                 Outcome::Diverged, Outcome::Unsettled}));
GIVES(name_of(of<Outcome>()), std::string_view);
static_assert(
    begins_with<&Fate::outcome, &Fate::state, &Fate::low, &Fate::mean, &Fate::high, &Fate::period,
                &Fate::lyapunov, &Fate::time, &Fate::stop, &Fate::culprit>);
GIVES(Fate::outcome, Outcome);
GIVES(Fate::state, State);
GIVES(Fate::low, State);
GIVES(Fate::mean, State);
GIVES(Fate::high, State);
GIVES(Fate::period, double);
GIVES(Fate::lyapunov, double);
GIVES(Fate::time, double);
GIVES(Fate::stop, StopReason);
GIVES(Fate::culprit, std::optional<std::size_t>);
GIVES(of<const Fate&>().settled(), bool);
GIVES(of<const Fate&>().survivors(), Indices);
static_assert(
    begins_with<&FateOptions::time_scale, &FateOptions::max_steps, &FateOptions::cancelled>);
GIVES(FateOptions::time_scale, double);
GIVES(FateOptions::max_steps, std::size_t);
GIVES(FateOptions::cancelled, Cancellation);
static_assert(begins_with<&History::time, &History::peak, &History::underflowed>);
GIVES(History::time, double);
GIVES(History::peak, State);
GIVES(History::underflowed, Indices);
GIVES(fate_if_captured(of<Field&>(), of<const State&>(), of<const History&>()),
      std::optional<Fate>);
GIVES(find_fate(of<Field&>(), of<const State&>()), Fate);
GIVES(find_fate(of<Field&>(), of<const State&>(), of<const FateOptions&>(), of<const History&>()),
      Fate);
}  // namespace ecophase

#include "core/analysis/food_web.h"
namespace ecophase {
static_assert(begins_with<&FoodWeb::links, &FoodWeb::levels, &FoodWeb::harvested>);
GIVES(FoodWeb::links, std::vector<FoodWeb::Link>);
GIVES(FoodWeb::levels, Indices);
GIVES(FoodWeb::harvested, Indices);
static_assert(numbered_in_order({FoodWeb::Tie::EatenBy, FoodWeb::Tie::Infection,
                                 FoodWeb::Tie::Becomes, FoodWeb::Tie::Competition}));
static_assert(begins_with<&FoodWeb::Link::from, &FoodWeb::Link::to, &FoodWeb::Link::tie>);
GIVES(FoodWeb::Link::from, std::size_t);
GIVES(FoodWeb::Link::to, std::size_t);
GIVES(FoodWeb::Link::tie, FoodWeb::Tie);
GIVES(of<const FoodWeb::Link&>().operator==(of<const FoodWeb::Link&>()), bool);
GIVES(name_of(of<FoodWeb::Tie>()), std::string_view);
GIVES(food_web(of<const System&>()), FoodWeb);
GIVES(food_web(of<const System&>(), of<const std::set<std::string>&>()), FoodWeb);
}  // namespace ecophase

#include "core/analysis/headline.h"
namespace ecophase {
GIVES(what_happens(of<Field&>(), of<const std::vector<Epidemic>&>(), of<const Study&>(),
                   of<const OrbitEnd&>()),
      std::string);
GIVES(caveats(of<Field&>(), of<const std::vector<Epidemic>&>(), of<const Study&>(),
              of<const OrbitEnd&>()),
      std::string);
GIVES(what_would_change(of<const Field&>(), of<const std::vector<Epidemic>&>(), of<const Study&>(),
                        of<const Thresholds&>()),
      std::string);
GIVES(lost_inflow_note(of<const Field&>()), std::string);
}  // namespace ecophase

#include "core/analysis/invasion.h"
namespace ecophase {
static_assert(std::is_constructible_v<Invasion, const System&, Indices, FateOptions>);
GIVES(of<Invasion&>().rate(of<Field&>()), std::optional<double>);
}  // namespace ecophase

#include "core/analysis/linear_algebra.h"
namespace ecophase {
static_assert(is<Complex, std::complex<double>>);
GIVES(eigenvalues(of<const Matrix&>()), std::vector<Complex>);
GIVES(least_squares(of<const Matrix&>(), of<const State&>()), State);
GIVES(null_space(of<const Matrix&>(), of<double>()), std::vector<State>);
GIVES(solve(of<const Matrix&>(), of<const Matrix&>()), std::optional<Matrix>);
GIVES(determinant(of<const Matrix&>()), double);
GIVES(all_finite(of<const std::vector<double>&>()), bool);
}  // namespace ecophase

#include "core/analysis/lyapunov.h"
namespace ecophase {
static_assert(begins_with<&Divergence::exponent, &Divergence::chaotic, &Divergence::steps>);
GIVES(Divergence::exponent, double);
GIVES(Divergence::chaotic, bool);
GIVES(Divergence::steps, std::size_t);
GIVES(measure_divergence(of<Field&>(), of<State>(), of<double>(), of<const OrbitOptions&>()),
      Divergence);
}  // namespace ecophase

#include "core/analysis/newton.h"
namespace ecophase {
static_assert(begins_with<&Root::state, &Root::uncertainty>);
GIVES(Root::state, State);
GIVES(Root::uncertainty, State);
GIVES(root_within(of<const State&>(), of<double>()), Root);
GIVES(is_at_rest(of<Field&>(), of<const State&>()), bool);
GIVES(find_root(of<Field&>(), of<const Indices&>(), of<State>()), std::optional<Root>);
GIVES(flat_directions(of<Field&>(), of<const Indices&>(), of<const State&>(), of<const State&>()),
      std::vector<State>);
GIVES(face_of(of<const System&>(), of<const State&>()), Indices);
GIVES(typical_size(of<const System&>(), of<std::size_t>()), double);
}  // namespace ecophase

#include "core/analysis/outfit.h"
namespace ecophase {
GIVES(infer_domain(of<const Model&>()), Domain);
GIVES(suggest_end_time(of<const Model&>()), double);
GIVES(fit_ranges_to_orbit(of<Model&>(), of<const std::set<std::string>&>()), void);
GIVES(infer_hosts(of<const Model&>(), of<const Disease&>()), std::vector<std::string>);
}  // namespace ecophase

#include "core/analysis/parameter_claims.h"
namespace ecophase {
GIVES(recompute(of<const Field&>(), of<const check::ExistsThroughout&>(),
                of<const Cancellation&>()),
      Finding);
GIVES(recompute(of<const Field&>(), of<const check::SameStability&>(), of<const Cancellation&>()),
      Finding);
}  // namespace ecophase

#include "core/analysis/rays.h"
namespace ecophase {
static_assert(begins_with<&Ray::direction, &Ray::growth>);
GIVES(Ray::direction, State);
GIVES(Ray::growth, double);
static_assert(begins_with<&RayAnalysis::variables, &RayAnalysis::rays, &RayAnalysis::conclusive>);
GIVES(RayAnalysis::variables, Indices);
GIVES(RayAnalysis::rays, std::vector<Ray>);
GIVES(RayAnalysis::conclusive, bool);
GIVES(analyse_rays(of<Field&>(), of<const State&>(), of<bool>()), RayAnalysis);
}  // namespace ecophase

#include "core/analysis/recurrence.h"
namespace ecophase {
static_assert(std::is_constructible_v<Recurrence, Field&, const State&, State>);
GIVES(of<Recurrence&>().observe(of<const Step&>()), bool);
GIVES(of<const Recurrence&>().period(), std::optional<double>);
GIVES(of<const Recurrence&>().elapsed(), double);
GIVES(of<const Recurrence&>().turns(), std::size_t);
GIVES(of<const Recurrence&>().dying(), Indices);
GIVES(of<const Recurrence&>().summarise(of<State&>(), of<State&>(), of<State&>()), void);
}  // namespace ecophase

#include "core/analysis/root_search.h"
namespace ecophase {
GIVES(spread_out(of<std::size_t>(), of<std::size_t>()), double);
GIVES(same_root(of<Field&>(), of<const State&>(), of<const State&>()), bool);
GIVES(search_face(of<Field&>(), of<const Indices&>(), of<std::size_t>(), of<const Cancellation&>()),
      std::vector<Root>);
GIVES(search_from_orbit(of<Field&>(), of<double>(), of<const Cancellation&>()), std::vector<Root>);
}  // namespace ecophase

#include "core/analysis/routh_hurwitz.h"
namespace ecophase {
static_assert(is<decltype(max_hurwitz_order), const std::size_t>);
static_assert(begins_with<&RouthHurwitz::coefficients, &RouthHurwitz::conditions>);
GIVES(RouthHurwitz::coefficients, std::vector<double>);
GIVES(RouthHurwitz::conditions, std::vector<RouthHurwitz::Term>);
static_assert(begins_with<&RouthHurwitz::Term::formula, &RouthHurwitz::Term::value>);
GIVES(RouthHurwitz::Term::formula, std::string);
GIVES(RouthHurwitz::Term::value, double);
GIVES(of<const RouthHurwitz&>().stable(), bool);
GIVES(of<const RouthHurwitz&>().polynomial(), std::string);
GIVES(routh_hurwitz(of<const MatrixEstimate&>()), std::optional<RouthHurwitz>);
}  // namespace ecophase

#include "core/analysis/scan.h"
namespace ecophase {
static_assert(begins_with<&Crossing::value, &Crossing::holds_above>);
GIVES(Crossing::value, double);
GIVES(Crossing::holds_above, bool);
GIVES(evenly_spaced(of<Range>(), of<std::size_t>()), std::vector<double>);
GIVES(find_crossings(of<const std::function<bool(double)>&>(), of<const std::vector<double>&>()),
      std::vector<Crossing>);
}  // namespace ecophase

#include "core/analysis/slice.h"
namespace ecophase {
static_assert(is<PlanePoint, std::array<double, 2>>);
static_assert(is<PlaneCurve, std::vector<PlanePoint>>);
static_assert(begins_with<&SliceRegion::variables, &SliceRegion::ranges, &SliceRegion::through,
                          &SliceRegion::time>);
GIVES(SliceRegion::variables, std::array<std::size_t, 2>);
GIVES(SliceRegion::ranges, std::array<Range, 2>);
GIVES(SliceRegion::through, State);
GIVES(SliceRegion::time, double);
static_assert(begins_with<&Slice::region, &Slice::nullclines, &Slice::arrows>);
GIVES(Slice::region, SliceRegion);
GIVES(Slice::nullclines, std::array<std::vector<PlaneCurve>, 2>);
GIVES(Slice::arrows, std::vector<Slice::Arrow>);
static_assert(begins_with<&Slice::Arrow::at, &Slice::Arrow::rate>);
GIVES(Slice::Arrow::at, PlanePoint);
GIVES(Slice::Arrow::rate, PlanePoint);
GIVES(slice_flow(of<Field&>(), of<const SliceRegion&>()), Slice);
}  // namespace ecophase

#include "core/analysis/spectrum.h"
namespace ecophase {
static_assert(begins_with<&Mode::eigenvalue, &Mode::variables>);
GIVES(Mode::eigenvalue, Complex);
GIVES(Mode::variables, Indices);
GIVES(spectrum(of<const MatrixEstimate&>()), std::vector<Mode>);
}  // namespace ecophase

#include "core/analysis/stability.h"
namespace ecophase {
static_assert(numbered_in_order({Verdict::Stable, Verdict::Unstable, Verdict::Neutral}));
GIVES(name_of(of<Verdict>()), std::string_view);
static_assert(begins_with<&Equilibrium::state, &Equilibrium::smooth, &Equilibrium::verdict,
                          &Equilibrium::jacobian, &Equilibrium::modes, &Equilibrium::rough,
                          &Equilibrium::conserved>);
GIVES(Equilibrium::state, State);
GIVES(Equilibrium::smooth, bool);
GIVES(Equilibrium::verdict, Verdict);
GIVES(Equilibrium::jacobian, MatrixEstimate);
GIVES(Equilibrium::modes, std::vector<Mode>);
GIVES(Equilibrium::rough, RayAnalysis);
GIVES(Equilibrium::conserved, std::size_t);
GIVES(of<const Equilibrium&>().present(), Indices);
GIVES(of<const Equilibrium&>().verdict_without(of<const Indices&>()), Verdict);
GIVES(of<const Equilibrium&>().verdict_without(of<const Indices&>(), of<std::size_t>()), Verdict);
GIVES(of<const Equilibrium&>().free_modes(), std::vector<Mode>);
GIVES(of<const Equilibrium&>().growth_of(of<const Indices&>()), double);
GIVES(assess(of<Field&>(), of<const Root&>()), Equilibrium);
}  // namespace ecophase

#include "core/analysis/study.h"
namespace ecophase {
static_assert(begins_with<&Place::continuum, &Place::index>);
GIVES(Place::continuum, bool);
GIVES(Place::index, std::size_t);
GIVES(of<const Place&>().operator==(of<const Place&>()), bool);
static_assert(begins_with<&ReproductionNumber::disease, &ReproductionNumber::symbol,
                          &ReproductionNumber::value>);
GIVES(ReproductionNumber::disease, std::string);
GIVES(ReproductionNumber::symbol, std::string);
GIVES(ReproductionNumber::value, double);
static_assert(begins_with<&Study::equilibria, &Study::kinds, &Study::reproduction,
                          &Study::continuum_reproduction, &Study::fate, &Study::destination>);
GIVES(Study::equilibria, Equilibria);
GIVES(Study::kinds, std::vector<EquilibriumKind>);
GIVES(Study::reproduction, std::vector<std::vector<ReproductionNumber>>);
GIVES(Study::continuum_reproduction, std::vector<std::vector<ReproductionNumber>>);
GIVES(Study::fate, Fate);
GIVES(Study::destination, std::optional<Place>);
GIVES(of<const Study&>().kind_of(of<Place>()), const EquilibriumKind&);
GIVES(study_equilibria(of<Field&>(), of<const std::vector<Epidemic>&>(),
                       of<const EquilibriumOptions&>()),
      Study);
GIVES(locate(of<Field&>(), of<const Equilibria&>(), of<const Fate&>()), std::optional<Place>);
GIVES(add_fate(of<Study&>(), of<Field&>(), of<const State&>(), of<const FateOptions&>()), void);
GIVES(start_beside(of<const System&>(), of<State>()), State);
}  // namespace ecophase

#include "core/analysis/threshold.h"
namespace ecophase {
static_assert(
    begins_with<&Thresholds::parameter, &Thresholds::range, &Thresholds::invades,
                &Thresholds::lasts, &Thresholds::lasts_at_low_end, &Thresholds::has_gaps>);
GIVES(Thresholds::parameter, std::string);
GIVES(Thresholds::range, Range);
GIVES(Thresholds::invades, std::vector<Crossing>);
GIVES(Thresholds::lasts, std::vector<Crossing>);
GIVES(Thresholds::lasts_at_low_end, bool);
GIVES(Thresholds::has_gaps, bool);
GIVES(of<const Thresholds&>().invasion(), std::optional<double>);
GIVES(of<const Thresholds&>().elimination(), std::optional<double>);
GIVES(find_thresholds(of<const Field&>(), of<const Indices&>(), of<const std::string&>(),
                      of<Range>(), of<const FateOptions&>()),
      Thresholds);
}  // namespace ecophase
