#include "tests/released/frozen.h"

#include "core/io/catalogue.h"
namespace ecophase {
GIVES(built_in_models(), const std::vector<std::shared_ptr<const Model>>&);
GIVES(starter_models(), const std::vector<std::shared_ptr<const Model>>&);
GIVES(load_session(of<const std::string&>()), Session);
GIVES(load_model(of<const std::string&>()), std::shared_ptr<const Model>);
GIVES(save_session(of<const Session&>(), of<const std::filesystem::path&>()), void);
GIVES(left_out_of(of<const Session&>(), of<const std::filesystem::path&>()), std::string);
GIVES(is_bare_name(of<const std::string&>()), bool);
}  // namespace ecophase

#include "core/io/csv.h"
namespace ecophase {
static_assert(numbered_in_order({CsvDialect::Comma, CsvDialect::Semicolon}));
static_assert(std::is_constructible_v<CsvWriter>);
static_assert(std::is_constructible_v<CsvWriter, CsvDialect>);
GIVES(of<CsvWriter&>().number(of<double>()), CsvWriter&);
GIVES(of<CsvWriter&>().text(of<std::string_view>()), CsvWriter&);
GIVES(of<CsvWriter&>().end_row(), CsvWriter&);
GIVES(of<CsvWriter&>().header(of<const std::vector<std::string>&>()), CsvWriter&);
GIVES(of<CsvWriter&>().take(), std::string);
}  // namespace ecophase

#include "core/io/diagram_report.h"
namespace ecophase {
GIVES(diagram_text(of<const System&>(), of<const Diagram&>()), std::string);
GIVES(diagram_json(of<const System&>(), of<const Diagram&>()), std::string);
GIVES(diagram_csv(of<const System&>(), of<const Diagram&>()), std::string);
GIVES(diagram_csv(of<const System&>(), of<const Diagram&>(), of<CsvDialect>()), std::string);
GIVES(diagram_note(of<const Diagram&>()), std::string);
}  // namespace ecophase

#include "core/io/draft.h"
namespace ecophase {
static_assert(begins_with<&Draft::title, &Draft::text, &Draft::infected, &Draft::infections,
                          &Draft::harvest, &Draft::domain>);
GIVES(Draft::title, std::string);
GIVES(Draft::text, std::string);
GIVES(Draft::infected, std::set<std::string>);
GIVES(Draft::infections, std::map<std::string, std::string>);
GIVES(Draft::harvest, std::string);
GIVES(Draft::domain, std::optional<Domain>);
GIVES(of<const Draft&>().operator==(of<const Draft&>()), bool);
GIVES(draft_of(of<const Model&>()), Draft);
GIVES(build_model(of<const Draft&>(), of<const Model&>()), Model);
GIVES(revised(of<const Session&>(), of<const std::shared_ptr<const Model>&>()), Session);
}  // namespace ecophase

#include "core/io/embedded_files.h"
namespace ecophase {
static_assert(begins_with<&EmbeddedFile::path, &EmbeddedFile::text>);
GIVES(EmbeddedFile::path, std::string_view);
GIVES(EmbeddedFile::text, std::string_view);
GIVES(embedded_files(), std::span<const EmbeddedFile>);
}  // namespace ecophase

#include "core/io/equilibria_report.h"
namespace ecophase {
GIVES(completeness_note(of<Completeness>()), std::string);
GIVES(emptiness_note(of<const Study&>()), std::string);
GIVES(equilibria_text(of<const Field&>(), of<const Study&>()), std::string);
GIVES(equilibria_json(of<const Field&>(), of<const Study&>()), std::string);
GIVES(equilibria_csv(of<const System&>(), of<const Study&>()), std::string);
GIVES(equilibria_csv(of<const System&>(), of<const Study&>(), of<CsvDialect>()), std::string);
GIVES(equilibria_latex(of<const System&>(), of<const Study&>()), std::string);
}  // namespace ecophase

#include "core/io/json.h"
namespace ecophase {
static_assert(is<Json, nlohmann::ordered_json>);
GIVES(json_or_null(of<std::optional<double>>()), Json);
GIVES(json_text(of<const Json&>()), std::string);
}  // namespace ecophase

#include "core/io/latex.h"
namespace ecophase {
GIVES(latex_text(of<std::string_view>()), std::string);
GIVES(latex_math(of<std::string_view>()), std::string);
}  // namespace ecophase

#include "core/io/lesson_file.h"
namespace ecophase {
static_assert(is<decltype(lesson_format), const int>);
GIVES(parse_lesson(of<std::string_view>(), of<const std::string&>()), Lesson);
GIVES(built_in_lessons(), const std::vector<Lesson>&);
GIVES(load_lesson(of<const std::string&>()), Lesson);
GIVES(is_lesson_file(of<const std::string&>()), bool);
}  // namespace ecophase

#include "core/io/model_file.h"
namespace ecophase {
static_assert(is<decltype(model_format), const int>);
static_assert(is<decltype(max_variables), const std::size_t>);
static_assert(is<decltype(max_parameters), const std::size_t>);
static_assert(is<decltype(max_helpers), const std::size_t>);
static_assert(is<decltype(max_scenarios), const std::size_t>);
GIVES(check_counts(of<const Model&>()), void);
GIVES(parse_model(of<std::string_view>(), of<const std::string&>()), std::shared_ptr<const Model>);
GIVES(model_toml(of<const Model&>()), std::string);
}  // namespace ecophase

#include "core/io/model_tables.h"
namespace ecophase {
GIVES(read_model(of<const TomlValue&>(), of<const std::string&>()), Model);
GIVES(read_changes(of<const TomlValue&>(), of<const Model&>(), of<std::vector<std::string>>()),
      Changes);
GIVES(read_commentary(of<const TomlValue&>(), of<Model&>()), void);
GIVES(formula_names(of<const Model&>()), std::set<std::string>);
GIVES(view_keys(), std::vector<std::string>);
GIVES(read_views(of<const TomlValue&>(), of<const Model&>(), of<Views&>()), void);
GIVES(read_ranges(of<const TomlValue&>(), of<Session&>()), void);
GIVES(write_model(of<const Model&>(), of<TomlWriter&>()), void);
GIVES(entries_of(of<const Changes&>()), TomlEntries);
GIVES(entries_of(of<const Views&>(), of<const Model&>()), TomlEntries);
}  // namespace ecophase

#include "core/io/ode/ode_file.h"
namespace ecophase {
GIVES(parse_ode(of<std::string_view>(), of<const std::string&>()), Model);
GIVES(model_ode(of<const Model&>()), std::string);
}  // namespace ecophase

#include "core/io/ode/ode_formula.h"
namespace ecophase::ode {
static_assert(
    begins_with<&ode::Scope::value, &ode::Scope::call, &ode::Scope::shift, &ode::Scope::constant>);
GIVES(ode::Scope::value, std::function<Expression(const std::string&)>);
GIVES(ode::Scope::call,
      std::function<std::optional<Expression>(const std::string&, const std::vector<Expression>&)>);
GIVES(ode::Scope::shift, std::function<Expression(const std::string&, long)>);
GIVES(ode::Scope::constant, std::function<double(const Expression&)>);
GIVES(ode::parse_formula(of<std::string_view>(), of<const ode::Scope&>()), Expression);
GIVES(ode::is_reserved(of<const std::string&>()), bool);
}  // namespace ecophase::ode

#include "core/io/ode/ode_lines.h"
namespace ecophase::ode {
static_assert(begins_with<&ode::Line::number, &ode::Line::text, &ode::Line::from_array>);
GIVES(ode::Line::number, std::size_t);
GIVES(ode::Line::text, std::string);
GIVES(ode::Line::from_array, bool);
GIVES(ode::statements_of(of<std::string_view>(), of<const std::string&>()), std::vector<Line>);
GIVES(ode::command_of(of<const std::string&>()), std::string);
GIVES(ode::lower_case(of<std::string>()), std::string);
GIVES(ode::trimmed(of<std::string_view>()), std::string);
}  // namespace ecophase::ode

#include "core/io/ode/ode_source.h"
namespace ecophase::ode {
static_assert(begins_with<&ode::Source::entries, &ode::Source::sets>);
GIVES(ode::Source::entries, std::vector<ode::Source::Entry>);
GIVES(ode::Source::sets, std::vector<ode::Source::Set>);
static_assert(numbered_in_order({ode::Source::Kind::Variable, ode::Source::Kind::Parameter,
                                 ode::Source::Kind::Number, ode::Source::Kind::Derived,
                                 ode::Source::Kind::Fixed, ode::Source::Kind::Auxiliary,
                                 ode::Source::Kind::Function, ode::Source::Kind::Start,
                                 ode::Source::Kind::StartFormula, ode::Source::Kind::Option}));
static_assert(begins_with<&ode::Source::Entry::kind, &ode::Source::Entry::line,
                          &ode::Source::Entry::name, &ode::Source::Entry::text,
                          &ode::Source::Entry::arguments, &ode::Source::Entry::in_comment>);
GIVES(ode::Source::Entry::kind, ode::Source::Kind);
GIVES(ode::Source::Entry::line, std::size_t);
GIVES(ode::Source::Entry::name, std::string);
GIVES(ode::Source::Entry::text, std::string);
GIVES(ode::Source::Entry::arguments, std::vector<std::string>);
GIVES(ode::Source::Entry::in_comment, bool);
static_assert(
    begins_with<&ode::Source::Set::line, &ode::Source::Set::name, &ode::Source::Set::entries>);
GIVES(ode::Source::Set::line, std::size_t);
GIVES(ode::Source::Set::name, std::string);
GIVES(ode::Source::Set::entries, std::vector<ode::Source::Entry>);
GIVES(ode::read_source(of<std::string_view>(), of<const std::string&>()), ode::Source);
}  // namespace ecophase::ode

#include "core/io/orbit_csv.h"
namespace ecophase {
static_assert(is<decltype(max_output_rows), const double>);
static_assert(begins_with<&OrbitTable::interval, &OrbitTable::columns, &OrbitTable::dialect,
                          &OrbitTable::run, &OrbitTable::with_header>);
GIVES(OrbitTable::interval, double);
GIVES(OrbitTable::columns, std::vector<std::string>);
GIVES(OrbitTable::dialect, CsvDialect);
GIVES(OrbitTable::run, std::string);
GIVES(OrbitTable::with_header, bool);
GIVES(write_orbit_csv(of<const std::vector<Leg>&>(), of<const OrbitTable&>(), of<OutputFile&>()),
      OrbitEnd);
GIVES(write_orbit_csv(of<const std::vector<Leg>&>(), of<const OrbitTable&>(), of<OutputFile&>(),
                      of<const OrbitOptions&>()),
      OrbitEnd);
}  // namespace ecophase

#include "core/io/output_file.h"
namespace ecophase {
static_assert(std::is_constructible_v<OutputFile, const std::filesystem::path&>);
GIVES(of<OutputFile&>().write(of<std::string_view>()), void);
GIVES(of<OutputFile&>().commit(), void);
GIVES(write_file(of<const std::filesystem::path&>(), of<std::string_view>()), void);
}  // namespace ecophase

#include "core/io/sbml/sbml_document.h"
namespace ecophase::sbml {
GIVES(sbml::read_document(of<std::string_view>(), of<const std::string&>()),
      std::shared_ptr<const SBMLDocument>);
}  // namespace ecophase::sbml

#include "core/io/sbml/sbml_file.h"
namespace ecophase {
GIVES(parse_sbml(of<std::string_view>(), of<const std::string&>()), Model);
}  // namespace ecophase

#include "core/io/sbml/sbml_math.h"
namespace ecophase::sbml {
static_assert(
    begins_with<&sbml::MathScope::value, &sbml::MathScope::rate_of, &sbml::MathScope::call>);
GIVES(sbml::MathScope::value, std::function<Expression(const std::string&)>);
GIVES(sbml::MathScope::rate_of, std::function<Expression(const std::string&)>);
GIVES(sbml::MathScope::call,
      std::function<Expression(const std::string&, const std::vector<Expression>&)>);
GIVES(sbml::read_math(of<const ASTNode&>(), of<const sbml::MathScope&>()), Expression);
static_assert(is<decltype(sbml::time_symbol), const char* const>);
}  // namespace ecophase::sbml

#include "core/io/sbml/sbml_network.h"
namespace ecophase::sbml {
static_assert(begins_with<&sbml::Network::title, &sbml::Network::symbols,
                          &sbml::Network::reaction_rates, &sbml::Network::notes>);
GIVES(sbml::Network::title, std::string);
GIVES(sbml::Network::symbols, std::vector<sbml::Network::Symbol>);
GIVES(sbml::Network::reaction_rates, Substitutions);
GIVES(sbml::Network::notes, std::vector<std::string>);
static_assert(
    begins_with<&sbml::Network::Symbol::kind, &sbml::Network::Symbol::id,
                &sbml::Network::Symbol::label, &sbml::Network::Symbol::group,
                &sbml::Network::Symbol::shown_as, &sbml::Network::Symbol::line,
                &sbml::Network::Symbol::compartment, &sbml::Network::Symbol::means_concentration,
                &sbml::Network::Symbol::start, &sbml::Network::Symbol::start_amount,
                &sbml::Network::Symbol::assignment, &sbml::Network::Symbol::rate,
                &sbml::Network::Symbol::turnover>);
GIVES(sbml::Network::Symbol::kind, sbml::Network::Symbol::Kind);
GIVES(sbml::Network::Symbol::id, std::string);
GIVES(sbml::Network::Symbol::label, std::string);
GIVES(sbml::Network::Symbol::group, std::string);
GIVES(sbml::Network::Symbol::shown_as, std::string);
GIVES(sbml::Network::Symbol::line, std::size_t);
GIVES(sbml::Network::Symbol::compartment, std::string);
GIVES(sbml::Network::Symbol::means_concentration, bool);
GIVES(sbml::Network::Symbol::start, std::optional<Expression>);
GIVES(sbml::Network::Symbol::start_amount, std::optional<double>);
GIVES(sbml::Network::Symbol::assignment, std::optional<Expression>);
GIVES(sbml::Network::Symbol::rate, std::optional<Expression>);
GIVES(sbml::Network::Symbol::turnover, std::optional<Expression>);
static_assert(numbered_in_order({sbml::Network::Symbol::Kind::Compartment,
                                 sbml::Network::Symbol::Kind::Species,
                                 sbml::Network::Symbol::Kind::Parameter,
                                 sbml::Network::Symbol::Kind::Stoichiometry}));
GIVES(sbml::read_network(of<std::string_view>(), of<const std::string&>()), sbml::Network);
}  // namespace ecophase::sbml

#include "core/io/selection.h"
namespace ecophase {
static_assert(begins_with<&Selection::model, &Selection::variant, &Selection::scenario,
                          &Selection::without, &Selection::set>);
GIVES(Selection::model, std::string);
GIVES(Selection::variant, std::string);
GIVES(Selection::scenario, std::string);
GIVES(Selection::without, std::vector<std::string>);
GIVES(Selection::set, std::vector<std::string>);
GIVES(choose(of<const Selection&>()), Session);
GIVES(split(of<const std::string&>(), of<char>()), std::vector<std::string>);
GIVES(read_number(of<const std::string&>(), of<const std::string&>()), double);
GIVES(read_positive(of<const std::string&>(), of<const std::string&>()), double);
GIVES(read_count(of<const std::string&>(), of<const std::string&>(), of<std::size_t>(),
                 of<std::size_t>()),
      std::size_t);
GIVES(read_range(of<const std::string&>(), of<const std::string&>()), Range);
}  // namespace ecophase

#include "core/io/session_file.h"
namespace ecophase {
static_assert(is<decltype(session_format), const int>);
static_assert(is<decltype(session_ending), const char* const>);
GIVES(parse_session(of<std::string_view>(), of<const std::string&>()), Session);
GIVES(session_toml(of<const Session&>()), std::string);
}  // namespace ecophase

#include "core/io/text_file.h"
namespace ecophase {
static_assert(is<decltype(max_file_bytes), const std::size_t>);
GIVES(decode_text(of<std::string_view>()), std::string);
GIVES(read_text_file(of<const std::filesystem::path&>()), std::string);
GIVES(file_ending(of<const std::filesystem::path&>()), std::string);
}  // namespace ecophase

#include "core/io/text_table.h"
namespace ecophase {
static_assert(is<TextRow, std::vector<std::string>>);
GIVES(text_table(of<const std::vector<TextRow>&>()), std::string);
}  // namespace ecophase

#include "core/io/toml_reader.h"
namespace ecophase {
static_assert(std::is_constructible_v<TomlValue, const toml::node&, std::string, std::string>);
GIVES(of<const TomlValue&>().place(), std::string);
GIVES(of<const TomlValue&>().fail(of<const std::string&>()), void);
GIVES(of<const TomlValue&>().key(), const std::string&);
GIVES(of<const TomlValue&>().is_table(), bool);
GIVES(of<const TomlValue&>().is_text(), bool);
GIVES(of<const TomlValue&>().number(), double);
GIVES(of<const TomlValue&>().flag(), bool);
GIVES(of<const TomlValue&>().text(), std::string);
GIVES(of<const TomlValue&>().texts(), std::vector<std::string>);
GIVES(of<const TomlValue&>().range(), Range);
GIVES(of<const TomlValue&>().formula(of<const std::set<std::string>&>()), Expression);
GIVES(of<const TomlValue&>().choice(of<const std::string&>(),
                                    of<const std::vector<std::string>&>()),
      std::size_t);
GIVES(of<const TomlValue&>().entries(), std::vector<TomlValue>);
GIVES(of<const TomlValue&>().items(), std::vector<TomlValue>);
GIVES(of<const TomlValue&>().limit(of<const std::string&>(), of<std::size_t>()), void);
GIVES(of<const TomlValue&>().allow_keys(of<const std::vector<std::string>&>()), void);
GIVES(of<const TomlValue&>().find(of<const std::string&>()), std::optional<TomlValue>);
GIVES(of<const TomlValue&>().require(of<const std::string&>()), TomlValue);
GIVES(of<const TomlValue&>().text(of<const std::string&>()), std::string);
GIVES(of<const TomlValue&>().text(of<const std::string&>(), of<const std::string&>()), std::string);
GIVES(of<const TomlValue&>().flag(of<const std::string&>(), of<bool>()), bool);
GIVES(of<const TomlValue&>().entries(of<const std::string&>()), std::vector<TomlValue>);
GIVES(of<const TomlValue&>().items(of<const std::string&>()), std::vector<TomlValue>);
GIVES(parse_toml(of<std::string_view>(), of<const std::string&>()), toml::table);
GIVES(check_format(of<const TomlValue&>(), of<int>()), void);
}  // namespace ecophase

#include "core/io/toml_writer.h"
namespace ecophase {
static_assert(std::is_constructible_v<Toml, const std::string&>);
static_assert(std::is_constructible_v<Toml, const char*>);
static_assert(std::is_constructible_v<Toml, double>);
static_assert(std::is_constructible_v<Toml, const Expression&>);
static_assert(std::is_constructible_v<Toml, Range>);
GIVES(Toml::flag(of<bool>()), Toml);
GIVES(Toml::table(of<const std::vector<std::pair<std::string, Toml>>&>()), Toml);
GIVES(of<const Toml&>().source(), const std::string&);
GIVES(of<const Toml&>().empty(), bool);
static_assert(is<TomlEntries, std::vector<std::pair<std::string, Toml>>>);
GIVES(filled(of<TomlEntries>()), TomlEntries);
GIVES(of<TomlWriter&>().table(of<const std::vector<std::string>&>(), of<const TomlEntries&>()),
      void);
GIVES(of<TomlWriter&>().item(of<const std::string&>(), of<const TomlEntries&>()), void);
GIVES(of<TomlWriter&>().enter(of<const std::string&>()), void);
GIVES(of<const TomlWriter&>().text(), const std::string&);
}  // namespace ecophase
