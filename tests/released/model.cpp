#include "tests/released/frozen.h"

#include "core/model/claim.h"
namespace ecophase {
static_assert(begins_with<&Range::low, &Range::high>);
GIVES(Range::low, double);
GIVES(Range::high, double);
GIVES(of<const Range&>().width(), double);
GIVES(of<const Range&>().contains(of<double>()), bool);
GIVES(of<const Range&>().operator==(of<const Range&>()), bool);
static_assert(
    is<Check, std::variant<check::State, check::EndsAt, check::InTheEnd, check::AtEquilibrium,
                           check::Eigenvalues, check::NoCycle, check::Bounded,
                           check::ExistsThroughout, check::SameStability>>);
static_assert(begins_with<&Claim::source, &Claim::printed, &Claim::changes, &Claim::check>);
GIVES(Claim::source, std::string);
GIVES(Claim::printed, std::string);
GIVES(Claim::changes, Changes);
GIVES(Claim::check, Check);
GIVES(of<const Claim&>().operator==(of<const Claim&>()), bool);
}  // namespace ecophase
namespace ecophase::check {
static_assert(begins_with<&check::State::printed>);
GIVES(check::State::printed, std::vector<std::string>);
GIVES(of<const check::State&>().operator==(of<const check::State&>()), bool);
static_assert(begins_with<&check::EndsAt::equilibrium>);
GIVES(check::EndsAt::equilibrium, std::string);
GIVES(of<const check::EndsAt&>().operator==(of<const check::EndsAt&>()), bool);
static_assert(begins_with<&check::InTheEnd::condition>);
GIVES(check::InTheEnd::condition, Expression);
GIVES(of<const check::InTheEnd&>().operator==(of<const check::InTheEnd&>()), bool);
static_assert(begins_with<&check::AtEquilibrium::equilibrium, &check::AtEquilibrium::condition>);
GIVES(check::AtEquilibrium::equilibrium, std::string);
GIVES(check::AtEquilibrium::condition, Expression);
GIVES(of<const check::AtEquilibrium&>().operator==(of<const check::AtEquilibrium&>()), bool);
static_assert(begins_with<&check::Eigenvalues::equilibrium, &check::Eigenvalues::formulas>);
GIVES(check::Eigenvalues::equilibrium, std::string);
GIVES(check::Eigenvalues::formulas, std::vector<Expression>);
GIVES(of<const check::Eigenvalues&>().operator==(of<const check::Eigenvalues&>()), bool);
GIVES(of<const check::NoCycle&>().operator==(of<const check::NoCycle&>()), bool);
GIVES(of<const check::Bounded&>().operator==(of<const check::Bounded&>()), bool);
static_assert(begins_with<&check::ExistsThroughout::equilibrium,
                          &check::ExistsThroughout::parameter, &check::ExistsThroughout::range>);
GIVES(check::ExistsThroughout::equilibrium, std::string);
GIVES(check::ExistsThroughout::parameter, std::string);
GIVES(check::ExistsThroughout::range, Range);
GIVES(of<const check::ExistsThroughout&>().operator==(of<const check::ExistsThroughout&>()), bool);
static_assert(begins_with<&check::SameStability::parameter, &check::SameStability::range>);
GIVES(check::SameStability::parameter, std::string);
GIVES(check::SameStability::range, Range);
GIVES(of<const check::SameStability&>().operator==(of<const check::SameStability&>()), bool);
}  // namespace ecophase::check

#include "core/model/conservation.h"
namespace ecophase {
GIVES(find_conservation_laws(of<const System&>()), std::vector<State>);
GIVES(tie_to_totals(of<const System&>()), std::shared_ptr<const System>);
GIVES(total_of(of<const State&>(), of<const State&>()), double);
GIVES(within_totals(of<const Field&>(), of<const State&>()), Field);
GIVES(conservation_note(of<const Field&>()), std::string);
}  // namespace ecophase

#include "core/model/derived_model.h"
namespace ecophase {
GIVES(with_present_values(of<const Session&>()), Model);
}  // namespace ecophase

#include "core/model/field.h"
namespace ecophase {
static_assert(begins_with<&MatrixEstimate::value, &MatrixEstimate::error>);
GIVES(MatrixEstimate::value, Matrix);
GIVES(MatrixEstimate::error, Matrix);
static_assert(std::is_constructible_v<Field, std::shared_ptr<const System>, Values>);
GIVES(of<const Field&>().system(), const System&);
GIVES(of<const Field&>().shared_system(), const std::shared_ptr<const System>&);
GIVES(of<const Field&>().values(), const Values&);
GIVES(of<const Field&>().size(), std::size_t);
GIVES(of<const Field&>().start(), State);
GIVES(of<const Field&>().with(of<const std::string&>(), of<double>()), Field);
GIVES(of<const Field&>().machine(of<const Program&>()), Machine);
GIVES(of<Field&>().rates(of<std::span<const double>>(), of<double>(), of<std::span<double>>()),
      void);
GIVES(of<Field&>().rates(of<std::span<const double>>()), State);
GIVES(of<Field&>().rates(of<std::span<const double>>(), of<double>()), State);
GIVES(of<Field&>().rate_estimates(of<std::span<const double>>()), std::vector<Estimate>);
GIVES(of<Field&>().rate_estimates(of<std::span<const double>>(), of<std::span<const double>>()),
      std::vector<Estimate>);
GIVES(of<Field&>().jacobian(of<std::span<const double>>()), Matrix);
GIVES(of<Field&>().jacobian(of<std::span<const double>>(), of<double>(), of<State*>()), Matrix);
GIVES(of<Field&>().jacobian_estimate(of<std::span<const double>>()), MatrixEstimate);
GIVES(of<Field&>().jacobian_estimate(of<std::span<const double>>(), of<std::span<const double>>()),
      MatrixEstimate);
GIVES(of<Field&>().on_kink(of<std::span<const double>>()), bool);
GIVES(of<Field&>().on_kink(of<std::span<const double>>(), of<std::span<const double>>()), bool);
GIVES(load_inputs(of<Machine&>(), of<std::span<const double>>()), void);
GIVES(load_inputs(of<Machine&>(), of<std::span<const double>>(), of<double>()), void);
}  // namespace ecophase

#include "core/model/lesson.h"
namespace ecophase {
static_assert(begins_with<&Passage::words, &Passage::gaps>);
GIVES(Passage::words, std::string);
GIVES(Passage::gaps, std::vector<Passage::Gap>);
static_assert(begins_with<&Passage::Gap::at, &Passage::Gap::formula, &Passage::Gap::digits,
                          &Passage::Gap::percent>);
GIVES(Passage::Gap::at, std::size_t);
GIVES(Passage::Gap::formula, Expression);
GIVES(Passage::Gap::digits, int);
GIVES(Passage::Gap::percent, bool);
static_assert(
    begins_with<&LessonStep::title, &LessonStep::place, &LessonStep::scene, &LessonStep::text,
                &LessonStep::question, &LessonStep::hides_verdict, &LessonStep::hides_thresholds,
                &LessonStep::revealed, &LessonStep::answer, &LessonStep::holds>);
GIVES(LessonStep::title, std::string);
GIVES(LessonStep::place, std::string);
GIVES(LessonStep::scene, Session);
GIVES(LessonStep::text, Passage);
GIVES(LessonStep::question, Passage);
GIVES(LessonStep::hides_verdict, bool);
GIVES(LessonStep::hides_thresholds, bool);
GIVES(LessonStep::revealed, Session);
GIVES(LessonStep::answer, Passage);
GIVES(LessonStep::holds, std::optional<Expression>);
GIVES(of<const LessonStep&>().asks(), bool);
static_assert(begins_with<&Lesson::name, &Lesson::title, &Lesson::steps>);
GIVES(Lesson::name, std::string);
GIVES(Lesson::title, std::string);
GIVES(Lesson::steps, std::vector<LessonStep>);
}  // namespace ecophase

#include "core/model/matrix.h"
namespace ecophase {
static_assert(is<State, std::vector<double>>);
static_assert(is<Indices, std::vector<std::size_t>>);
GIVES(has(of<const Indices&>(), of<std::size_t>()), bool);
GIVES(nonzero(of<const State&>()), Indices);
GIVES(any_nonzero(of<const State&>(), of<const Indices&>()), bool);
static_assert(std::is_constructible_v<Matrix>);
static_assert(std::is_constructible_v<Matrix, std::size_t, std::size_t>);
GIVES(of<const Matrix&>().rows(), std::size_t);
GIVES(of<const Matrix&>().columns(), std::size_t);
GIVES(of<const Matrix&>().entries(), const std::vector<double>&);
GIVES(of<Matrix&>().operator()(of<std::size_t>(), of<std::size_t>()), double&);
GIVES(of<const Matrix&>().operator()(of<std::size_t>(), of<std::size_t>()), double);
GIVES(of<const Matrix&>().block(of<const Indices&>()), Matrix);
}  // namespace ecophase

#include "core/model/model.h"
namespace ecophase {
static_assert(numbered_in_order({Domain::NonNegative, Domain::Real}));
static_assert(numbered_in_order({Role::None, Role::Harvest, Role::Susceptible, Role::Infected,
                                 Role::Immune}));
static_assert(begins_with<&Quantity::name, &Quantity::symbol, &Quantity::label, &Quantity::group,
                          &Quantity::value, &Quantity::range, &Quantity::role, &Quantity::assumed,
                          &Quantity::description>);
GIVES(Quantity::name, std::string);
GIVES(Quantity::symbol, std::string);
GIVES(Quantity::label, std::string);
GIVES(Quantity::group, std::string);
GIVES(Quantity::value, double);
GIVES(Quantity::range, Range);
GIVES(Quantity::role, Role);
GIVES(Quantity::assumed, bool);
GIVES(Quantity::description, std::string);
GIVES(of<const Quantity&>().operator==(of<const Quantity&>()), bool);
static_assert(begins_with<&Helper::name, &Helper::symbol, &Helper::label, &Helper::formula>);
GIVES(Helper::name, std::string);
GIVES(Helper::symbol, std::string);
GIVES(Helper::label, std::string);
GIVES(Helper::formula, Expression);
GIVES(of<const Helper&>().operator==(of<const Helper&>()), bool);
static_assert(begins_with<&Variant::name, &Variant::label, &Variant::helpers, &Variant::equations>);
GIVES(Variant::name, std::string);
GIVES(Variant::label, std::string);
GIVES(Variant::helpers, Substitutions);
GIVES(Variant::equations, Substitutions);
GIVES(of<const Variant&>().operator==(of<const Variant&>()), bool);
static_assert(begins_with<&Disease::name, &Disease::label, &Disease::host_label, &Disease::hosts,
                          &Disease::infected, &Disease::new_infections>);
GIVES(Disease::name, std::string);
GIVES(Disease::label, std::string);
GIVES(Disease::host_label, std::string);
GIVES(Disease::hosts, std::vector<std::string>);
GIVES(Disease::infected, std::vector<std::string>);
GIVES(Disease::new_infections, Substitutions);
GIVES(of<const Disease&>().operator==(of<const Disease&>()), bool);
static_assert(begins_with<&Condition::test, &Condition::meaning, &Condition::only_with>);
GIVES(Condition::test, Expression);
GIVES(Condition::meaning, std::string);
GIVES(Condition::only_with, std::string);
GIVES(of<const Condition&>().operator==(of<const Condition&>()), bool);
static_assert(
    begins_with<&NamedEquilibrium::name, &NamedEquilibrium::label, &NamedEquilibrium::variant,
                &NamedEquilibrium::present, &NamedEquilibrium::formulas,
                &NamedEquilibrium::conditions, &NamedEquilibrium::sufficient>);
GIVES(NamedEquilibrium::name, std::string);
GIVES(NamedEquilibrium::label, std::string);
GIVES(NamedEquilibrium::variant, std::string);
GIVES(NamedEquilibrium::present, std::set<std::string>);
GIVES(NamedEquilibrium::formulas, std::vector<Helper>);
GIVES(NamedEquilibrium::conditions, std::vector<Condition>);
GIVES(NamedEquilibrium::sufficient, bool);
GIVES(of<const NamedEquilibrium&>().operator==(of<const NamedEquilibrium&>()), bool);
static_assert(begins_with<&Bound::total, &Bound::limit, &Bound::conditions>);
GIVES(Bound::total, Expression);
GIVES(Bound::limit, Expression);
GIVES(Bound::conditions, std::vector<Expression>);
GIVES(of<const Bound&>().operator==(of<const Bound&>()), bool);
static_assert(
    begins_with<&Scenario::name, &Scenario::label, &Scenario::changes, &Scenario::assumed>);
GIVES(Scenario::name, std::string);
GIVES(Scenario::label, std::string);
GIVES(Scenario::changes, Changes);
GIVES(Scenario::assumed, bool);
GIVES(of<const Scenario&>().operator==(of<const Scenario&>()), bool);
static_assert(
    begins_with<&Model::name, &Model::title, &Model::summary, &Model::citation, &Model::doi,
                &Model::domain, &Model::end_time, &Model::interval, &Model::variables,
                &Model::parameters, &Model::helpers, &Model::equations, &Model::initial,
                &Model::columns, &Model::variants, &Model::diseases, &Model::equilibria,
                &Model::bound, &Model::scenarios, &Model::claims, &Model::notes>);
GIVES(Model::name, std::string);
GIVES(Model::title, std::string);
GIVES(Model::summary, std::string);
GIVES(Model::citation, std::string);
GIVES(Model::doi, std::string);
GIVES(Model::domain, Domain);
GIVES(Model::end_time, double);
GIVES(Model::interval, double);
GIVES(Model::variables, std::vector<Quantity>);
GIVES(Model::parameters, std::vector<Quantity>);
GIVES(Model::helpers, std::vector<Helper>);
GIVES(Model::equations, Substitutions);
GIVES(Model::initial, Substitutions);
GIVES(Model::columns, Substitutions);
GIVES(Model::variants, std::vector<Variant>);
GIVES(Model::diseases, std::vector<Disease>);
GIVES(Model::equilibria, std::vector<NamedEquilibrium>);
GIVES(Model::bound, std::optional<Bound>);
GIVES(Model::scenarios, std::vector<Scenario>);
GIVES(Model::claims, std::vector<Claim>);
GIVES(Model::notes, std::vector<std::string>);
GIVES(of<const Model&>().quantity(of<const std::string&>()), const Quantity*);
GIVES(of<const Model&>().is_variable(of<const std::string&>()), bool);
GIVES(of<const Model&>().is_infected(of<const std::string&>()), bool);
GIVES(of<const Model&>().harvest(), const Quantity*);
GIVES(of<const Model&>().symbol(of<const std::string&>()), std::string);
GIVES(of<const Model&>().display(of<const Expression&>()), std::string);
GIVES(of<const Model&>().defaults(), Settings);
GIVES(of<const Model&>().changed(of<Settings>(), of<const Changes&>()), Settings);
GIVES(of<const Model&>().scenario(of<const std::string&>()), Settings);
GIVES(of<const Model&>().operator==(of<const Model&>()), bool);
static_assert(is<decltype(time_name), const char* const>);
GIVES(sensible_range(of<double>()), Range);
GIVES(plain_parameter(of<const std::string&>(), of<double>()), Quantity);
GIVES(plain_variable(of<const std::string&>(), of<double>(), of<Domain>()), Quantity);
}  // namespace ecophase

#include "core/model/session.h"
namespace ecophase {
static_assert(numbered_in_order({ViewKind::Time, ViewKind::Plane, ViewKind::Space,
                                 ViewKind::Diagram, ViewKind::Map, ViewKind::Web}));
GIVES(all_views[0], const ViewKind&);
GIVES(name_of(of<ViewKind>()), std::string_view);
GIVES(view_names(), std::vector<std::string>);
GIVES(why_not_shown(of<const System&>(), of<ViewKind>()), std::string);
static_assert(is<Viewport, std::array<Range, 2>>);
GIVES(fits_an_axis(of<Range>()), bool);
static_assert(begins_with<&Camera::yaw, &Camera::pitch, &Camera::zoom>);
GIVES(Camera::yaw, double);
GIVES(Camera::pitch, double);
GIVES(Camera::zoom, double);
GIVES(of<const Camera&>().bounded(), Camera);
GIVES(of<const Camera&>().operator==(of<const Camera&>()), bool);
static_assert(begins_with<&Views::shown, &Views::maximised, &Views::logarithmic, &Views::close_up,
                          &Views::plane, &Views::space, &Views::diagram_parameter,
                          &Views::diagram_variable, &Views::map, &Views::map_measure,
                          &Views::map_cells, &Views::zooms, &Views::camera, &Views::sliders>);
GIVES(Views::shown, std::set<ViewKind>);
GIVES(Views::maximised, std::optional<ViewKind>);
GIVES(Views::logarithmic, bool);
GIVES(Views::close_up, bool);
GIVES(Views::plane, std::vector<std::string>);
GIVES(Views::space, std::vector<std::string>);
GIVES(Views::diagram_parameter, std::string);
GIVES(Views::diagram_variable, std::string);
GIVES(Views::map, std::vector<std::string>);
GIVES(Views::map_measure, std::string);
GIVES(Views::map_cells, std::size_t);
GIVES(Views::zooms, std::map<ViewKind, Viewport>);
GIVES(Views::camera, Camera);
GIVES(Views::sliders, std::vector<std::string>);
GIVES(of<const Views&>().operator==(of<const Views&>()), bool);
static_assert(is<decltype(max_pins), const std::size_t>);
static_assert(is<decltype(max_stages), const std::size_t>);
static_assert(is<decltype(max_extra_starts), const std::size_t>);
static_assert(is<decltype(min_map_cells), const std::size_t>);
static_assert(is<decltype(max_drawn_map_cells), const std::size_t>);
static_assert(begins_with<&Pin::settings, &Pin::stages, &Pin::label>);
GIVES(Pin::settings, Settings);
GIVES(Pin::stages, std::vector<Stage>);
GIVES(Pin::label, std::string);
GIVES(of<const Pin&>().operator==(of<const Pin&>()), bool);
static_assert(
    begins_with<&Session::model, &Session::settings, &Session::ranges, &Session::extra_starts,
                &Session::views, &Session::stages, &Session::pins>);
GIVES(Session::model, std::shared_ptr<const Model>);
GIVES(Session::settings, Settings);
GIVES(Session::ranges, std::map<std::string, Range>);
GIVES(Session::extra_starts, std::vector<Values>);
GIVES(Session::views, Views);
GIVES(Session::stages, std::vector<Stage>);
GIVES(Session::pins, std::vector<Pin>);
GIVES(of<const Session&>().field(), Field);
GIVES(of<const Session&>().last_change(), double);
GIVES(of<const Session&>().value(of<const std::string&>()), double);
GIVES(of<const Session&>().default_value(of<const std::string&>()), double);
GIVES(of<const Session&>().range(of<const std::string&>()), Range);
GIVES(of<Session&>().pin(), void);
GIVES(of<Session&>().pin(of<const std::string&>()), void);
GIVES(of<Session&>().continue_from(of<double>()), void);
GIVES(of<const Session&>().operator==(of<const Session&>()), bool);
GIVES(default_session(of<std::shared_ptr<const Model>>()), Session);
GIVES(featured_sliders(of<const System&>(), of<const Session&>()), std::vector<std::string>);
GIVES(axis_variables(of<const System&>(), of<const std::vector<std::string>&>(), of<std::size_t>()),
      Indices);
GIVES(visible_views(of<const System&>(), of<const Views&>()), std::vector<ViewKind>);
GIVES(swept_parameter(of<const System&>(), of<const Views&>()), std::optional<std::string>);
GIVES(diagram_variable(of<const System&>(), of<const Views&>()), std::size_t);
GIVES(map_axes(of<const System&>(), of<const Views&>()), std::optional<std::array<std::string, 2>>);
}  // namespace ecophase

#include "core/model/settings.h"
namespace ecophase {
static_assert(
    begins_with<&Settings::variant, &Settings::without, &Settings::values, &Settings::end_time>);
GIVES(Settings::variant, std::string);
GIVES(Settings::without, std::set<std::string>);
GIVES(Settings::values, Values);
GIVES(Settings::end_time, double);
GIVES(of<const Settings&>().operator==(of<const Settings&>()), bool);
static_assert(begins_with<&Stage::until, &Stage::variant, &Stage::parameters>);
GIVES(Stage::until, double);
GIVES(Stage::variant, std::string);
GIVES(Stage::parameters, Values);
GIVES(of<const Stage&>().operator==(of<const Stage&>()), bool);
static_assert(
    begins_with<&Changes::variant, &Changes::without, &Changes::values, &Changes::end_time>);
GIVES(Changes::variant, std::optional<std::string>);
GIVES(Changes::without, std::optional<std::set<std::string>>);
GIVES(Changes::values, Values);
GIVES(Changes::end_time, std::optional<double>);
GIVES(of<const Changes&>().operator==(of<const Changes&>()), bool);
}  // namespace ecophase

#include "core/model/settings_text.h"
namespace ecophase {
static_assert(begins_with<&ChangeMark::time, &ChangeMark::words>);
GIVES(ChangeMark::time, double);
GIVES(ChangeMark::words, std::string);
GIVES(change_marks(of<const Model&>(), of<const Settings&>(), of<const std::vector<Stage>&>()),
      std::vector<ChangeMark>);
GIVES(pin_label(of<const Session&>(), of<const Pin&>()), std::string);
GIVES(pin_letter(of<std::size_t>()), std::string);
GIVES(settings_caption(of<const System&>(), of<const Session&>()), std::string);
}  // namespace ecophase

#include "core/model/system.h"
namespace ecophase {
static_assert(
    begins_with<&System::Partial::row, &System::Partial::column, &System::Partial::formula>);
GIVES(System::Partial::row, std::size_t);
GIVES(System::Partial::column, std::size_t);
GIVES(System::Partial::formula, Expression);
static_assert(begins_with<&System::LostInflow::into, &System::LostInflow::rate>);
GIVES(System::LostInflow::into, std::string);
GIVES(System::LostInflow::rate, Expression);
static_assert(numbered_in_order({System::Laws::Find, System::Laws::Ignore}));
static_assert(std::is_constructible_v<System, std::shared_ptr<const Model>, std::string,
                                      std::set<std::string>>);
static_assert(std::is_constructible_v<System, std::shared_ptr<const Model>, std::string,
                                      std::set<std::string>, System::Laws>);
GIVES(of<const System&>().model(), const Model&);
GIVES(of<const System&>().shared_model(), const std::shared_ptr<const Model>&);
GIVES(of<const System&>().variant(), const std::string&);
GIVES(of<const System&>().without(), const std::set<std::string>&);
GIVES(of<const System&>().non_negative(), bool);
GIVES(of<const System&>().depends_on_time(), bool);
GIVES(of<const System&>().uses(of<const std::string&>()), bool);
GIVES(of<const System&>().size(), std::size_t);
GIVES(of<const System&>().names(), const std::vector<std::string>&);
GIVES(of<const System&>().variable(of<std::size_t>()), const Quantity&);
GIVES(of<const System&>().index(of<const std::string&>()), std::optional<std::size_t>);
GIVES(of<const System&>().indices(of<const std::vector<std::string>&>()), Indices);
GIVES(of<const System&>().noun(of<std::size_t>()), std::string);
GIVES(of<const System&>().symbols_of(of<const Indices&>()), std::vector<std::string>);
GIVES(of<const System&>().as_written(of<const std::string&>()), Expression);
GIVES(of<const System&>().resolved(of<const Expression&>()), Expression);
GIVES(of<const System&>().compiled(of<const std::vector<Expression>&>()), Program);
GIVES(of<const System&>().rates(), const std::vector<Expression>&);
GIVES(of<const System&>().partials(), const std::vector<System::Partial>&);
GIVES(of<const System&>().lost_inflows(), const std::vector<System::LostInflow>&);
GIVES(of<const System&>().conservation_laws(), const std::vector<State>&);
GIVES(of<const System&>().tied(), const std::shared_ptr<const System>&);
GIVES(of<const System&>().rate_program(), const Program&);
GIVES(of<const System&>().partial_program(), const Program&);
GIVES(of<const System&>().kink_program(), const Program&);
GIVES(of<const System&>().switch_program(), const Program&);
GIVES(of<const System&>().parameters(of<const Values&>()), std::vector<double>);
GIVES(of<const System&>().start(of<const Values&>()), State);
GIVES(make_system(of<std::shared_ptr<const Model>>(), of<const Settings&>()),
      std::shared_ptr<const System>);
}  // namespace ecophase
