#include "core/expression/expression.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <unordered_map>
#include <unordered_set>
#include <utility>

namespace ecophase {

struct Expression::Node {
    Op op = Op::Number;
    double number = 0;
    std::string name;
    std::vector<Expression> operands;
    std::size_t size = 1;
    std::size_t depth = 1;
};

Expression::Expression() : Expression(0.0) {}

Expression::Expression(std::shared_ptr<const Node> node) : node_(std::move(node)) {}

Expression::Expression(double number) {
    auto node = std::make_shared<Node>();
    node->number = number;
    node_ = std::move(node);
}

Expression::Expression(Op op, std::vector<Expression> operands) {
    constexpr std::size_t saturated_size = 1'000'000'000;
    auto node = std::make_shared<Node>();
    node->op = op;
    for (const Expression& operand : operands) {
        node->size = std::min(saturated_size, node->size + operand.size());
        node->depth = std::max(node->depth, operand.depth() + 1);
    }
    node->operands = std::move(operands);
    node_ = std::move(node);
}

Expression Expression::symbol(std::string name) {
    auto node = std::make_shared<Node>();
    node->op = Op::Symbol;
    node->name = std::move(name);
    return Expression(std::move(node));
}

Op Expression::op() const { return node_->op; }
double Expression::number() const { return node_->number; }
const std::string& Expression::name() const { return node_->name; }
const std::vector<Expression>& Expression::operands() const { return node_->operands; }
std::size_t Expression::size() const { return node_->size; }
std::size_t Expression::depth() const { return node_->depth; }

bool Expression::operator==(const Expression& other) const {
    return node_ == other.node_ ||
           (op() == other.op() && size() == other.size() && number() == other.number() &&
            name() == other.name() && operands() == other.operands());
}

namespace {

std::optional<Expression> without_idle_delay(const std::vector<Expression>& x) {
    return x[0].op() == Op::Number || x[1].is(0) ? std::optional(x[0]) : std::nullopt;
}

std::optional<Expression> without_identities(Op op, const std::vector<Expression>& x) {
    switch (op) {
    case Op::Add:
    case Op::Subtract:
        if (x[1].is(0)) return x[0];
        if (x[0].is(0)) return op == Op::Add ? x[1] : -x[1];
        break;
    case Op::Multiply:
        if (x[0].is(0) || x[1].is(1)) return x[0];
        if (x[1].is(0) || x[0].is(1)) return x[1];
        break;
    case Op::Divide:
        if (x[0].is(0) || x[1].is(1)) return x[0];
        break;
    case Op::Power:
        if (x[1].is(1)) return x[0];
        if (x[1].is(0)) return Expression(1);
        break;
    case Op::Delay: return without_idle_delay(x);
    case Op::Negate:
        if (x[0].op() == Op::Negate) return x[0][0];
        break;
    case Op::If:
        if (x[0].is(0)) return x[2];
        if (x[0].op() == Op::Number || x[1] == x[2]) return x[1];
        break;
    default: break;
    }
    return std::nullopt;
}

class Rewriter {
public:
    explicit Rewriter(const Rewrite& rule) : rule_(rule) {}

    Expression operator()(const Expression& expression) {
        if (expression.operands().empty()) return rule_(expression).value_or(expression);
        if (const auto found = done_.find(expression.identity()); found != done_.end()) {
            return found->second;
        }
        std::optional<Expression> result = rule_(expression);
        if (!result) result = with_new_operands(expression);
        return done_.emplace(expression.identity(), *result).first->second;
    }

private:
    Expression with_new_operands(const Expression& expression) {
        std::vector<Expression> operands;
        bool changed = false;
        for (const Expression& operand : expression.operands()) {
            operands.push_back((*this)(operand));
            changed = changed || operands.back().identity() != operand.identity();
        }
        return changed ? fold(expression.op(), std::move(operands)) : expression;
    }

    const Rewrite& rule_;
    std::unordered_map<const void*, Expression> done_;
};

void visit_new(const Expression& expression, const std::function<void(const Expression&)>& visitor,
               std::unordered_set<const void*>& seen) {
    if (!seen.insert(expression.identity()).second) return;
    for (const Expression& operand : expression.operands()) visit_new(operand, visitor, seen);
    visitor(expression);
}

}  // namespace

Expression fold(Op op, std::vector<Expression> operands) {
    if (auto simpler = without_identities(op, operands)) return *simpler;
    if (std::ranges::all_of(operands, [](const Expression& e) { return e.op() == Op::Number; })) {
        std::array<double, 3> x{};
        std::ranges::transform(operands, x.begin(), &Expression::number);
        // Only whole results are folded: 1/3 stays a fraction, which exact algebra relies on.
        const double value = calculate(op, x[0], x[1], x[2]);
        constexpr double surely_exact = 1e15;
        if (std::abs(value) < surely_exact && value == std::round(value))
            return Expression(value + 0.0);
    }
    return {op, std::move(operands)};
}

Expression operator+(const Expression& a, const Expression& b) { return fold(Op::Add, {a, b}); }
Expression operator-(const Expression& a, const Expression& b) {
    return fold(Op::Subtract, {a, b});
}
Expression operator*(const Expression& a, const Expression& b) {
    return fold(Op::Multiply, {a, b});
}
Expression operator/(const Expression& a, const Expression& b) { return fold(Op::Divide, {a, b}); }
Expression operator-(const Expression& a) { return fold(Op::Negate, {a}); }
Expression power(const Expression& base, double exponent) {
    return fold(Op::Power, {base, Expression(exponent)});
}

Expression substitute(const Expression& expression, const Substitutions& replacements) {
    return rewrite(expression, [&](const Expression& part) -> std::optional<Expression> {
        if (part.op() != Op::Symbol) return std::nullopt;
        const auto found = replacements.find(part.name());
        return found == replacements.end() ? std::nullopt : std::optional(found->second);
    });
}

Expression rewrite(const Expression& expression, const Rewrite& rule) {
    return Rewriter(rule)(expression);
}

bool has_operation(const Expression& expression, Op op) {
    bool found = false;
    visit(expression, [&](const Expression& part) { found = found || part.op() == op; });
    return found;
}

void visit(const Expression& expression, const std::function<void(const Expression&)>& visitor) {
    std::unordered_set<const void*> seen;
    visit_new(expression, visitor, seen);
}

std::set<std::string> symbols(const Expression& expression) {
    std::set<std::string> names;
    visit(expression, [&](const Expression& part) {
        if (part.op() == Op::Symbol) names.insert(part.name());
    });
    return names;
}

Expression sum_of(std::span<const Expression> terms) {
    constexpr std::size_t longest_run = 64;
    if (terms.size() > longest_run)
        return sum_of(terms.first(terms.size() / 2)) + sum_of(terms.subspan(terms.size() / 2));
    Expression sum;
    for (const Expression& term : terms) sum = term.op() == Op::Negate ? sum - term[0] : sum + term;
    return sum;
}

Expression argument_symbol(std::size_t position) {
    return Expression::symbol("#" + std::to_string(position));
}

Expression with_arguments(const Expression& body, const std::vector<Expression>& arguments) {
    Substitutions replacements;
    for (const Expression& argument : arguments)
        replacements.emplace(argument_symbol(replacements.size()).name(), argument);
    return substitute(body, replacements);
}

}  // namespace ecophase
