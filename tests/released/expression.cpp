#include "tests/released/frozen.h"

#include "core/expression/differentiate.h"
namespace ecophase {
GIVES(differentiate(of<const Expression&>(), of<const std::string&>()), Expression);
GIVES(gradient(of<const Expression&>()), Substitutions);
GIVES(kinks(of<const Expression&>()), std::vector<Expression>);
}  // namespace ecophase

#include "core/expression/expression.h"
namespace ecophase {
static_assert(std::is_constructible_v<Expression>);
static_assert(std::is_constructible_v<Expression, double>);
static_assert(std::is_constructible_v<Expression, Op, std::vector<Expression>>);
GIVES(Expression::symbol(of<std::string>()), Expression);
GIVES(of<const Expression&>().op(), Op);
GIVES(of<const Expression&>().number(), double);
GIVES(of<const Expression&>().name(), const std::string&);
GIVES(of<const Expression&>().operands(), const std::vector<Expression>&);
GIVES(of<const Expression&>().operator[](of<std::size_t>()), const Expression&);
GIVES(of<const Expression&>().is(of<double>()), bool);
GIVES(of<const Expression&>().size(), std::size_t);
GIVES(of<const Expression&>().depth(), std::size_t);
GIVES(of<const Expression&>().identity(), const void*);
GIVES(of<const Expression&>().operator==(of<const Expression&>()), bool);
static_assert(is<Substitutions, std::map<std::string, Expression>>);
static_assert(is<Values, std::map<std::string, double>>);
GIVES(fold(of<Op>(), of<std::vector<Expression>>()), Expression);
GIVES(operator+(of<const Expression&>(), of<const Expression&>()), Expression);
GIVES(operator-(of<const Expression&>(), of<const Expression&>()), Expression);
GIVES(operator*(of<const Expression&>(), of<const Expression&>()), Expression);
GIVES(operator/(of<const Expression&>(), of<const Expression&>()), Expression);
GIVES(operator-(of<const Expression&>()), Expression);
GIVES(power(of<const Expression&>(), of<double>()), Expression);
GIVES(substitute(of<const Expression&>(), of<const Substitutions&>()), Expression);
GIVES(sum_of(of<std::span<const Expression>>()), Expression);
GIVES(argument_symbol(of<std::size_t>()), Expression);
GIVES(with_arguments(of<const Expression&>(), of<const std::vector<Expression>&>()), Expression);
GIVES(visit(of<const Expression&>(), of<const std::function<void(const Expression&)>&>()), void);
GIVES(symbols(of<const Expression&>()), std::set<std::string>);
}  // namespace ecophase

#include "core/expression/input_error.h"
namespace ecophase {
GIVES(first_characters(of<std::string_view>(), of<std::size_t>()), std::string_view);
GIVES(unknown_name(of<std::string_view>(), of<std::string_view>(),
                   of<const std::vector<std::string>&>()),
      std::string);
}  // namespace ecophase

#include "core/expression/interval.h"
namespace ecophase {
GIVES(is_never_negative(of<const Expression&>(), of<const Values&>()), bool);
}  // namespace ecophase

#include "core/expression/machine.h"
namespace ecophase {
static_assert(begins_with<&Estimate::value, &Estimate::error>);
GIVES(Estimate::value, double);
GIVES(Estimate::error, double);
GIVES(of<const Estimate&>().vanishes(), bool);
static_assert(std::is_constructible_v<Machine, const Program&, std::span<const double>>);
GIVES(of<Machine&>().inputs(), std::span<double>);
GIVES(of<Machine&>().run(of<std::span<double>>()), void);
GIVES(of<Machine&>().estimate(), std::vector<Estimate>);
GIVES(of<Machine&>().estimate(of<std::span<const double>>()), std::vector<Estimate>);
GIVES(evaluate(of<const Expression&>(), of<const Values&>()), Estimate);
GIVES(evaluate(of<const std::vector<Expression>&>(), of<const Values&>()), std::vector<Estimate>);
}  // namespace ecophase

#include "core/expression/notation.h"
namespace ecophase {
GIVES(greek_letters(), const std::map<std::string_view, std::string_view>&);
GIVES(default_symbol(of<std::string_view>()), std::string);
GIVES(subscript(of<std::string_view>()), std::string);
GIVES(superscript(of<std::string_view>()), std::string);
GIVES(short_number(of<double>()), std::string);
GIVES(short_number(of<double>(), of<int>()), std::string);
GIVES(digits_to_tell_apart(of<double>(), of<double>()), int);
GIVES(digits_to_tell_apart(of<double>(), of<double>(), of<int>()), int);
GIVES(percent(of<double>()), std::string);
GIVES(short_tuple(of<const std::vector<double>&>()), std::string);
GIVES(short_tuple(of<const std::vector<double>&>(), of<int>()), std::string);
GIVES(spoken_list(of<const std::vector<std::string>&>()), std::string);
GIVES(capitalised(of<std::string>()), std::string);
GIVES(uncapitalised(of<std::string>()), std::string);
}  // namespace ecophase

#include "core/expression/operation.h"
namespace ecophase {
static_assert(is<decltype(infinity), const double>);
static_assert(numbered_in_order(
    {Op::Number, Op::Symbol,   Op::Add,  Op::Subtract,  Op::Multiply,  Op::Divide,
     Op::Power,  Op::Negate,   Op::Less, Op::LessEqual, Op::Greater,   Op::GreaterEqual,
     Op::Equal,  Op::NotEqual, Op::And,  Op::Or,        Op::Not,       Op::If,
     Op::Min,    Op::Max,      Op::Mod,  Op::Atan2,     Op::Exp,       Op::Log,
     Op::Log10,  Op::Sqrt,     Op::Abs,  Op::Sign,      Op::Heaviside, Op::Floor,
     Op::Ceil,   Op::Sin,      Op::Cos,  Op::Tan,       Op::Asin,      Op::Acos,
     Op::Atan,   Op::Sinh,     Op::Cosh, Op::Tanh,      Op::Erf,       Op::Factorial}));
static_assert(begins_with<&Function::name, &Function::op, &Function::arity>);
GIVES(Function::name, std::string_view);
GIVES(Function::op, Op);
GIVES(Function::arity, std::size_t);
GIVES(functions(), std::span<const Function>);
GIVES(spelling(of<Op>()), std::string_view);
static_assert(numbered_in_order({Precedence::Or, Precedence::And, Precedence::Comparison,
                                 Precedence::Sum, Precedence::Product, Precedence::Unary,
                                 Precedence::Power, Precedence::Atom}));
GIVES(precedence(of<Op>()), Precedence);
GIVES(is_stepwise(of<Op>()), bool);
GIVES(calculate(of<Op>(), of<double>()), double);
GIVES(calculate(of<Op>(), of<double>(), of<double>(), of<double>()), double);
}  // namespace ecophase

#include "core/expression/paper/formula.h"
namespace ecophase::paper {
GIVES(paper::read_formula(of<std::span<const Token>>(), of<const paper::Token&>(),
                          of<const paper::Vocabulary&>()),
      Expression);
GIVES(paper::read_formula(of<std::span<const Token>>(), of<const paper::Token&>(),
                          of<const paper::Vocabulary&>(), of<const Substitutions&>()),
      Expression);
GIVES(paper::write_formula(of<const Expression&>()), std::string);
GIVES(paper::write_name(of<const std::string&>()), std::string);
}  // namespace ecophase::paper

#include "core/expression/paper/statements.h"
namespace ecophase::paper {
static_assert(begins_with<&paper::Statement::kind, &paper::Statement::name,
                          &paper::Statement::formula, &paper::Statement::label>);
GIVES(paper::Statement::kind, paper::Statement::Kind);
GIVES(paper::Statement::name, paper::Token);
GIVES(paper::Statement::formula, Expression);
GIVES(paper::Statement::label, std::string);
static_assert(numbered_in_order({paper::Statement::Kind::Equation, paper::Statement::Kind::Start,
                                 paper::Statement::Kind::Value, paper::Statement::Kind::Helper}));
static_assert(begins_with<&paper::Statements::lines, &paper::Statements::words,
                          &paper::Statements::free_names>);
GIVES(paper::Statements::lines, std::vector<Statement>);
GIVES(paper::Statements::words, paper::Vocabulary);
GIVES(paper::Statements::free_names, std::vector<std::string>);
GIVES(paper::read_statements(of<std::string_view>(), of<const std::set<std::string>&>()),
      paper::Statements);
}  // namespace ecophase::paper

#include "core/expression/paper/tokens.h"
namespace ecophase::paper {
static_assert(begins_with<&paper::Token::kind, &paper::Token::text, &paper::Token::offset,
                          &paper::Token::length>);
GIVES(paper::Token::kind, paper::Token::Kind);
GIVES(paper::Token::text, std::string);
GIVES(paper::Token::offset, std::size_t);
GIVES(paper::Token::length, std::size_t);
static_assert(numbered_in_order({paper::Token::Kind::Name, paper::Token::Kind::Number,
                                 paper::Token::Kind::Sign, paper::Token::Kind::Label,
                                 paper::Token::Kind::End}));
GIVES(of<const paper::Token&>().is(of<std::string_view>()), bool);
GIVES(of<const paper::Token&>().fail(of<const std::string&>()), void);
static_assert(is<paper::Tokens, std::vector<Token>>);
GIVES(paper::tokenize(of<std::string_view>()), std::vector<Tokens>);
}  // namespace ecophase::paper

#include "core/expression/paper/vocabulary.h"
namespace ecophase::paper {
static_assert(begins_with<&paper::Vocabulary::variables, &paper::Vocabulary::known,
                          &paper::Vocabulary::letters, &paper::Vocabulary::functions>);
GIVES(paper::Vocabulary::variables, std::set<std::string>);
GIVES(paper::Vocabulary::known, std::set<std::string>);
GIVES(paper::Vocabulary::letters, std::set<std::string>);
GIVES(paper::Vocabulary::functions, std::map<std::string, paper::Vocabulary::Definition>);
static_assert(
    begins_with<&paper::Vocabulary::Definition::arity, &paper::Vocabulary::Definition::body>);
GIVES(paper::Vocabulary::Definition::arity, std::size_t);
GIVES(paper::Vocabulary::Definition::body, Expression);
GIVES(of<const paper::Vocabulary&>().spelling_of(of<const std::string&>()), std::string);
GIVES(of<const paper::Vocabulary&>().factors_of(of<const paper::Token&>()),
      std::vector<std::string>);
GIVES(paper::is_function_name(of<const std::string&>()), bool);
GIVES(paper::is_greek_name(of<const std::string&>()), bool);
}  // namespace ecophase::paper

#include "core/expression/parse.h"
namespace ecophase {
static_assert(is<decltype(max_expression_depth), const std::size_t>);
static_assert(is<decltype(max_expanded_size), const std::size_t>);
static_assert(is<decltype(max_total_size), const std::size_t>);
GIVES(within_limits(of<Expression>()), Expression);
static_assert(std::is_constructible_v<Nesting, std::size_t&>);
static_assert(std::is_constructible_v<SyntaxError, const std::string&, std::size_t>);
static_assert(std::is_constructible_v<SyntaxError, const std::string&, std::size_t, std::size_t>);
GIVES(of<const SyntaxError&>().offset(), std::size_t);
GIVES(of<const SyntaxError&>().length(), std::size_t);
GIVES(parse_expression(of<std::string_view>()), Expression);
GIVES(parse_number(of<std::string_view>()), std::optional<double>);
GIVES(identifier_length(of<std::string_view>()), std::size_t);
GIVES(is_identifier(of<std::string_view>()), bool);
}  // namespace ecophase

#include "core/expression/print.h"
namespace ecophase {
static_assert(is<SymbolOf, std::function<std::string(const std::string&)>>);
GIVES(to_text(of<const Expression&>()), std::string);
GIVES(to_display(of<const Expression&>(), of<const SymbolOf&>()), std::string);
GIVES(display_spelling(of<Op>()), std::string);
GIVES(needs_brackets(of<const Expression&>(), of<std::size_t>()), bool);
GIVES(needs_times_sign(of<const Expression&>()), bool);
}  // namespace ecophase

#include "core/expression/program.h"
namespace ecophase {
static_assert(is<Register, std::uint32_t>);
static_assert(begins_with<&Instruction::op, &Instruction::result, &Instruction::a, &Instruction::b,
                          &Instruction::c>);
GIVES(Instruction::op, Op);
GIVES(Instruction::result, Register);
GIVES(Instruction::a, Register);
GIVES(Instruction::b, Register);
GIVES(Instruction::c, Register);
static_assert(begins_with<&Program::varying_count, &Program::registers, &Program::setup,
                          &Program::body, &Program::outputs>);
GIVES(Program::varying_count, std::size_t);
GIVES(Program::registers, std::vector<double>);
GIVES(Program::setup, std::vector<Instruction>);
GIVES(Program::body, std::vector<Instruction>);
GIVES(Program::outputs, std::vector<Register>);
GIVES(compile(of<const std::vector<Expression>&>(), of<const std::vector<std::string>&>(),
              of<const std::vector<std::string>&>()),
      Program);
}  // namespace ecophase

#include "core/expression/simplify.h"
namespace ecophase {
GIVES(simplify(of<const Expression&>()), Expression);
static_assert(begins_with<&SignedTerm::negative, &SignedTerm::magnitude>);
GIVES(SignedTerm::negative, bool);
GIVES(SignedTerm::magnitude, Expression);
GIVES(expanded_terms(of<const Expression&>()), std::vector<SignedTerm>);
}  // namespace ecophase
