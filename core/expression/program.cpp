#include "core/expression/program.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <tuple>
#include <unordered_map>

#include "core/expression/small_differences.h"

namespace ecophase {
namespace {

class Compiler {
public:
    Compiler(const std::vector<std::string>& varying, const std::vector<std::string>& fixed) {
        program_.varying_count = varying.size();
        for (std::size_t i = 0; i < varying.size(); ++i) {
            inputs_[varying[i]] = allocate(0, std::uint64_t{1} << (i % 64));
        }
        for (const std::string& name : fixed) inputs_[name] = allocate(0, 0);
    }

    Program finish(const std::vector<Expression>& outputs) {
        for (const Expression& output : outputs) program_.outputs.push_back(compiled(output));
        return std::move(program_);
    }

private:
    struct Factors {
        std::vector<Register> above;
        std::vector<Register> below;
    };

    Register allocate(double value, std::uint64_t inputs) {
        program_.registers.push_back(value);
        depends_on_.push_back(inputs);
        return static_cast<Register>(depends_on_.size() - 1);
    }

    Register number(double value) {
        // As a key, NaN would match any other number.
        if (std::isnan(value)) return allocate(value, 0);
        const auto found = numbers_.find(value);
        return found != numbers_.end() ? found->second : numbers_[value] = allocate(value, 0);
    }

    Register emit(Op op, Register a, Register b, Register c) {
        if ((op == Op::Add || op == Op::Multiply) && a > b) return emit(op, b, a, a);
        const auto key = std::tuple(op, a, b, c);
        if (const auto found = emitted_.find(key); found != emitted_.end()) return found->second;
        const std::uint64_t inputs = depends_on_[a] | depends_on_[b] | depends_on_[c];
        const Register result = allocate(0, inputs);
        (inputs == 0 ? program_.setup : program_.body).push_back({op, result, a, b, c});
        return emitted_[key] = result;
    }

    Register emit(Op op, Register a, Register b) { return emit(op, a, b, b); }

    Register compiled(const Expression& e) {
        if (e.op() == Op::Number) return number(e.number());
        if (e.op() == Op::Symbol) return inputs_.at(e.name());
        if (e.op() == Op::Delay) return compiled(e[0]);
        if (const auto found = done_.find(e.identity()); found != done_.end()) return found->second;
        Register result = 0;
        if (precedence(e.op()) == Precedence::Product || is_small_power(e)) {
            result = product(e);
        } else {
            const std::size_t last = e.operands().size() - 1;
            std::array<Register, 3> x{};
            for (std::size_t i = 0; i < x.size(); ++i) x.at(i) = compiled(e[std::min(i, last)]);
            result = emit(e.op(), x[0], x[1], x[2]);
        }
        return done_[e.identity()] = result;
    }

    static bool is_small_power(const Expression& e) {
        return e.op() == Op::Power && (e[1].is(2) || e[1].is(3) || e[1].is(4));
    }

    /// Sorts the factors of a product into those above and below the line.
    void gather(const Expression& e, bool inverted, Factors& factors) {
        std::vector<Register>& side = inverted ? factors.below : factors.above;
        if (e.op() == Op::Multiply || (e.op() == Op::Divide && !inverted)) {
            gather(e[0], inverted, factors);
            gather(e[1], inverted || e.op() == Op::Divide, factors);
        } else if (is_small_power(e)) {
            side.insert(side.end(), static_cast<std::size_t>(e[1].number()), compiled(e[0]));
        } else {
            side.push_back(compiled(e));
        }
    }

    /// The product of the fixed factors, or of the varying ones.
    std::optional<Register> multiplied(const std::vector<Register>& factors, bool varying) {
        std::optional<Register> result;
        for (const Register factor : factors) {
            if ((depends_on_[factor] != 0) != varying) continue;
            result = result ? emit(Op::Multiply, *result, factor) : factor;
        }
        return result;
    }

    Register product(const Expression& e) {
        Factors factors;
        gather(e, false, factors);
        std::ranges::sort(factors.above);

        std::vector<Register> quotients;
        std::vector<Register> divisors;
        for (const Register divisor : factors.below) {
            const auto partner = std::ranges::find_if(factors.above, [&](Register factor) {
                return (depends_on_[factor] & depends_on_[divisor]) != 0;
            });
            if (partner == factors.above.end()) {
                divisors.push_back(divisor);
            } else {
                quotients.push_back(emit(Op::Divide, *partner, divisor));
                factors.above.erase(partner);
            }
        }
        factors.above.insert(factors.above.begin(), quotients.begin(), quotients.end());

        std::optional<Register> coefficient = multiplied(factors.above, false);
        std::optional<Register> fixed_divisor = multiplied(divisors, false);
        if (coefficient && fixed_divisor) {
            coefficient = emit(Op::Divide, *coefficient, *fixed_divisor);
            fixed_divisor.reset();
        }
        const std::optional<Register> varying = multiplied(factors.above, true);
        Register result = varying ? *varying : coefficient.value();
        if (varying && coefficient) result = emit(Op::Multiply, *coefficient, *varying);
        for (const auto& divisor : {fixed_divisor, multiplied(divisors, true)}) {
            if (divisor) result = emit(Op::Divide, result, *divisor);
        }
        return result;
    }

    Program program_;
    /// For each register, a bit for each varying input that it depends on, modulo 64.
    std::vector<std::uint64_t> depends_on_;
    std::map<std::string, Register> inputs_;
    std::map<double, Register> numbers_;
    std::map<std::tuple<Op, Register, Register, Register>, Register> emitted_;
    std::unordered_map<const void*, Register> done_;
};

}  // namespace

Program compile(const std::vector<Expression>& outputs, const std::vector<std::string>& varying,
                const std::vector<std::string>& fixed) {
    return Compiler(varying, fixed).finish(without_cancellation(outputs, varying));
}

}  // namespace ecophase
