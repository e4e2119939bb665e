#include "core/expression/paper/statements.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/expression/paper/formula.h"
#include "core/expression/parse.h"

namespace ecophase::paper {
namespace {

/// A line whose right side has not been read yet.
struct Heading {
    Statement statement;
    /// Of a function.
    std::vector<std::string> arguments;
    Token equals;
    Tokens right;
};

/// The tokens with each name as 'n' and each number as itself: "n(0)".
std::string shape_of(const Tokens& tokens) {
    std::string shape;
    for (const Token& token : tokens) shape += token.kind == Token::Kind::Name ? "n" : token.text;
    return shape;
}

void read_left(Tokens left, Heading& heading) {
    // x(t) is x.
    for (std::size_t k = 1; k + 2 < left.size(); ++k) {
        const auto at = left.begin() + static_cast<std::ptrdiff_t>(k);
        if (at[0].is("(") && at[1].text == "t" && at[2].is(")")) left.erase(at, at + 3);
    }
    const std::string shape = shape_of(left);
    Statement& statement = heading.statement;
    statement.name = left[0];
    const bool by_time = left.back().text == "dt" || (left.size() > 2 && left.back().text == "t" &&
                                                      left[left.size() - 2].text == "d");
    if (by_time && (shape == "nn/n" || shape == "nn/nn") && left[0].text == "d") {
        statement.name = left[1];
    } else if (by_time && (shape == "n/n" || shape == "n/nn") && left[0].text.starts_with('d') &&
               is_identifier(left[0].text.substr(1))) {
        statement.name.text.erase(0, 1);
    } else if (shape == "n(0)" || shape == "n") {
        statement.kind = shape == "n" ? Statement::Kind::Helper : Statement::Kind::Start;
    } else if (shape.starts_with("n(n") && shape.ends_with("n)") &&
               shape.find_first_not_of("n,", 2) == shape.size() - 1 &&
               shape.find("nn") == std::string::npos && shape.find(",,") == std::string::npos) {
        for (std::size_t k = 2; k < left.size(); k += 2) heading.arguments.push_back(left[k].text);
    } else if (shape != "n'") {
        throw SyntaxError(
            shape.find("''") != std::string::npos || shape.find('^') != std::string::npos
                ? "only first derivatives are read: write x' = v, and v' on the next line"
                : "the left side should be like dx/dt, x', x(0) or a name",
            left[0].offset, left.back().offset + left.back().length - left[0].offset);
    }
}

/// True if a left side, such as `K =` or `x(0) =`, starts here.
bool starts_value(const Tokens& line, std::size_t at) {
    const auto from = line.begin() + static_cast<std::ptrdiff_t>(at);
    const std::string shape =
        shape_of({from, from + std::min<std::ptrdiff_t>(5, line.end() - from)});
    return shape.starts_with("n=") || shape.starts_with("n(0)=");
}

/// "r = 1, K = 3" is two lines, and so is "r=1 K=3". A label goes with the last.
std::vector<Tokens> split_lines(const std::vector<Tokens>& lines) {
    std::vector<Tokens> parts;
    for (const Tokens& line : lines) {
        parts.emplace_back();
        long depth = 0;
        bool has_equals = false;
        for (std::size_t k = 0; k < line.size(); ++k) {
            const Token& token = line[k];
            const bool separates = (token.is(",") || token.is(";")) && k + 1 < line.size() &&
                                   line[k + 1].kind == Token::Kind::Name;
            const bool follows_value = k > 0 && line[k - 1].kind == Token::Kind::Number &&
                                       line[k - 1].offset + line[k - 1].length < token.offset &&
                                       starts_value(line, k);
            if (depth == 0 && has_equals && (separates || follows_value)) {
                parts.emplace_back();
                has_equals = false;
                if (separates) continue;
            }
            if (token.is("(") || token.is("[") || token.is("{")) ++depth;
            if (token.is(")") || token.is("]") || token.is("}")) --depth;
            has_equals = has_equals || token.is("=");
            parts.back().push_back(token);
        }
    }
    return parts;
}

/// A line that starts with a sign, and has no '=', goes on from the one before.
std::vector<Heading> read_headings(std::string_view text) {
    std::vector<Heading> headings;
    for (Tokens line : split_lines(tokenize(text))) {
        const std::string label = line.back().kind == Token::Kind::Label ? line.back().text : "";
        if (line.back().kind == Token::Kind::Label) line.pop_back();
        if (line.size() > 1 && (line.back().is(",") || line.back().is(";") || line.back().is(".")))
            line.pop_back();
        const auto equals =
            std::ranges::find_if(line, [](const Token& token) { return token.is("="); });
        if (equals == line.end() && !headings.empty() && (line[0].is("+") || line[0].is("-"))) {
            headings.back().right.insert(headings.back().right.end(), line.begin(), line.end());
            continue;
        }
        if (equals == line.end())
            throw SyntaxError("this line needs an '=', as in x' = r x", line[0].offset,
                              line.back().offset + line.back().length - line[0].offset);
        if (equals == line.begin()) equals->fail("the left side is missing");
        Heading& heading =
            headings.emplace_back(Heading{{.label = label}, {}, *equals, {equals + 1, line.end()}});
        read_left({line.begin(), equals}, heading);
    }
    return headings;
}

void learn_names(std::vector<Heading>& headings, Vocabulary& words) {
    std::set<std::string> defined;
    std::set<std::string> started;
    Tokens right_sides;
    for (Heading& heading : headings) {
        Token& name = heading.statement.name;
        const bool is_start = heading.statement.kind == Statement::Kind::Start;
        name.text = words.spelling_of(name.text);
        if (name.text == "t") name.fail("t is time; choose another name");
        if (!is_identifier(name.text)) name.fail("this cannot be a name");
        if (!(is_start ? started : defined).insert(name.text).second)
            name.fail(fmt::format("'{}' has a line above already", name.text));
        if (heading.arguments.empty()) words.known.insert(name.text);
        if (heading.arguments.empty() && heading.statement.kind == Statement::Kind::Equation)
            words.variables.insert(name.text);
        right_sides.insert(right_sides.end(), heading.right.begin(), heading.right.end());
    }
    words.learn_usage(right_sides, defined);
    for (const Heading& heading : headings) {
        const Token& name = heading.statement.name;
        if (heading.statement.kind == Statement::Kind::Start &&
            !words.variables.contains(name.text))
            name.fail(fmt::format("'{0}' has no equation, such as {0}' = …", name.text));
    }
}

/// In a start, and in a value such as N = S(0) + I(0), each variable comes to mean its start.
void resolve_starts(Statement& statement, const Vocabulary& words) {
    Substitutions starts;
    bool more = false;
    for (const std::string& name : symbols(statement.formula)) {
        const std::string variable = name.substr(0, name.find('('));
        more = more || name == variable;
        if (name != variable) starts[name] = Expression::symbol(variable);
        if (statement.kind == Statement::Kind::Start && words.variables.contains(name))
            statement.name.fail(
                fmt::format("for the initial value of {}, write {}", name, start_name(name)));
    }
    if (statement.kind == Statement::Kind::Helper && !more) statement.kind = Statement::Kind::Value;
    if (starts.empty()) return;
    if (statement.kind != Statement::Kind::Start && statement.kind != Statement::Kind::Value)
        statement.name.fail(
            fmt::format("to use {0} here, give it a name, as in c = {0}", starts.begin()->first));
    statement.formula = substitute(statement.formula, starts);
}

}  // namespace

Statements read_statements(std::string_view text, const std::set<std::string>& known) {
    std::vector<Heading> headings = read_headings(text);
    Statements read{.words = {.known = known}};
    learn_names(headings, read.words);
    std::set<std::string> seen{"t", "pi"};
    for (const Heading& heading : headings) {
        if (heading.arguments.empty()) {
            seen.insert(heading.statement.name.text);
            continue;
        }
        Substitutions arguments;
        for (std::size_t k = 0; k < heading.arguments.size(); ++k)
            arguments[heading.arguments[k]] = argument_symbol(k);
        const Expression body = read_formula(heading.right, heading.equals, read.words, arguments);
        read.words.functions[heading.statement.name.text] = {heading.arguments.size(), body};
    }
    for (const Heading& heading : headings) {
        if (!heading.arguments.empty()) continue;
        Statement& statement = read.lines.emplace_back(heading.statement);
        statement.formula = read_formula(heading.right, heading.equals, read.words);
        resolve_starts(statement, read.words);
        visit(statement.formula, [&](const Expression& part) {
            if (part.op() != Op::Symbol || !seen.insert(part.name()).second) return;
            if (read.words.functions.contains(part.name()))
                statement.name.fail(fmt::format(
                    "the function '{}' is used by itself, or by one above it", part.name()));
            read.free_names.push_back(part.name());
        });
    }
    return read;
}

}  // namespace ecophase::paper
