#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <filesystem>
#include <numbers>

#include "core/authoring/model_defaults.h"
#include "core/expression/machine.h"
#include "core/expression/notation.h"
#include "core/expression/parse.h"
#include "core/io/formats/model_file.h"
#include "core/io/formats/ode/ode_file.h"
#include "core/io/formats/ode/ode_formula.h"
#include "core/io/formats/ode/ode_source.h"
#include "core/model/system.h"

namespace ecophase {
namespace ode {
namespace {

/// An error that has its place already.
class PlacedError : public InputError {
public:
    using InputError::InputError;
};

class ModelBuilder {
    using Entry = Source::Entry;
    using Kind = Source::Kind;

public:
    ModelBuilder(Source source, std::string file_name)
        : source_(std::move(source)), file_name_(std::move(file_name)) {
        model_.title = model_.name = std::filesystem::path(file_name_).stem().string();
        model_.domain = Domain::Real;
        model_.end_time = 20;
        model_.interval = 0.05;
    }

    Model build() {
        for_each([](const Entry& entry) { return entry.kind == Kind::Option && !entry.in_comment; },
                 &ModelBuilder::read_option);
        for_each([](const Entry& entry) { return declares(entry) && !entry.in_comment; },
                 &ModelBuilder::declare);
        for_each(
            [this](const Entry& entry) {
                return declares(entry) && entry.in_comment && find(entry.name) == nullptr;
            },
            &ModelBuilder::declare);
        if (model_.variables.empty())
            throw InputError(file_name_ + ":1: there is no differential equation, such as x'=-x");
        for_each([](const Entry& entry) { return !entry.in_comment; }, &ModelBuilder::define);
        for_each(
            [](const Entry& entry) {
                return entry.kind == Kind::Start || entry.kind == Kind::StartFormula;
            },
            &ModelBuilder::set_start);
        try {
            model_.domain = infer_domain(model_);
        } catch (const InputError& error) {
            throw InputError(fmt::format("{}: {}", file_name_, error.what()));
        }
        for (const Source::Set& set : source_.sets) add_scenario(set);
        model_.domain_guessed = model_.domain == Domain::NonNegative;
        const std::vector<std::string> names = names_of(model_.variables);
        fit_ranges_to_orbit(model_, {names.begin(), names.end()});
        return std::move(model_);
    }

private:
    static bool declares(const Entry& entry) {
        return entry.kind <= Kind::Fixed || entry.kind == Kind::Function;
    }

    template <typename Action>
    auto at_line_of(const Entry& entry, const Action& action) const {
        try {
            return action();
        } catch (const PlacedError&) {
            throw;
        } catch (const InputError& error) {
            throw PlacedError(fmt::format("{}:{}: {}", file_name_, entry.line, error.what()));
        }
    }

    void for_each(const std::function<bool(const Entry&)>& wanted,
                  void (ModelBuilder::*action)(const Entry&)) {
        for (const Entry& entry : source_.entries) {
            if (!wanted(entry)) continue;
            at_line_of(entry, [&] {
                (this->*action)(entry);
                check_counts(model_);
            });
        }
    }

    void note(std::size_t line, const std::string& words) {
        constexpr std::size_t most_notes = 20;
        if (model_.notes.size() < most_notes && noted_.insert(line).second)
            model_.notes.push_back(fmt::format("Line {}: {}.", line, words));
    }

    [[nodiscard]] const Entry* find(const std::string& name) const {
        const auto found = declared_.find(lower_case(name));
        return found == declared_.end() ? nullptr : found->second;
    }

    /// XPPAUT reads the number that the text starts with, or else zero.
    double number_in(const Entry& entry) {
        if (const auto number = parse_number(entry.text)) return *number;
        if (entry.text.find(',') != std::string::npos &&
            entry.text.find_first_not_of("+-0123456789,") == std::string::npos)
            throw InputError(
                fmt::format("'{}' is not a number; write decimals with a point", entry.text));
        if (std::ranges::any_of(entry.text, [](unsigned char c) { return c >= 0x80; }))
            throw InputError(fmt::format("'{}' is not a number", entry.text));
        double value = 0;
        std::from_chars(entry.text.data(), entry.text.data() + entry.text.size(), value);
        if (!std::isfinite(value))
            throw InputError(fmt::format("{} must be a finite number", entry.name));
        if (!entry.text.empty())
            note(entry.line, fmt::format("'{}' is not a plain number, so {} is {}, as in XPPAUT",
                                         entry.text, entry.name, value));
        return value;
    }

    void read_option(const Entry& entry) {
        const std::string name = lower_case(entry.name);
        if (name == "fold")
            note(entry.line, "angles are not folded back into one turn, as they are in XPPAUT");
        if (name != "total" && name != "dt" && name != "t0") return;
        const double value = number_in(entry);
        if (name == "dt" && value < 0)
            throw InputError(
                "a negative dt is not supported: ecophase has no runs backwards in time");
        if (name == "dt" && value > 0) model_.interval = value;
        if (name == "total" && value != 0) model_.end_time = std::abs(value);
        if (name != "t0") return;
        start_time_ = value;
        if (value != 0)
            note(entry.line,
                 fmt::format("time is counted from t0, so t in the equations has become t + {}",
                             value));
    }

    void declare(const Entry& entry) {
        const std::string key = lower_case(entry.name);
        if (!is_identifier(key)) throw InputError(fmt::format("'{}' cannot be a name", entry.name));
        if (key == time_name) throw InputError("'t' is time; choose another name");
        if (const Entry* other = find(key))
            throw InputError(
                fmt::format("'{}' is defined on line {} already", entry.name, other->line));
        declared_[key] = &entry;
        families_[entry.kind].push_back(&entry);
        if (entry.in_comment)
            note(entry.line,
                 fmt::format("'{}' stands after a '#', and is still defined, as in XPPAUT",
                             entry.name));
        if (entry.kind == Kind::Variable)
            model_.variables.push_back(plain_variable(entry.name, 0, Domain::Real));

        if (entry.kind == Kind::Parameter)
            model_.parameters.push_back(
                plain_parameter(entry.name, constants_[entry.name] = number_in(entry)));
        if (entry.kind == Kind::Number)
            model_.helpers.push_back({entry.name, default_symbol(entry.name), "",
                                      Expression(constants_[entry.name] = number_in(entry))});
    }

    void define(const Entry& entry) {
        if (entry.kind == Kind::Variable) model_.equations[entry.name] = formula_of(entry);
        if (entry.kind == Kind::Function) body_of(entry);
        if (entry.kind == Kind::Auxiliary && find(entry.name) == nullptr &&
            is_identifier(entry.name) && lower_case(entry.name) != time_name &&
            lower_case(entry.name) != "pi" && find_named(model_.helpers, entry.name) == nullptr) {
            model_.helpers.push_back(
                {entry.name, default_symbol(entry.name), "", formula_of(entry)});
        } else if (entry.kind == Kind::Auxiliary) {
            const Expression formula = formula_of(entry);
            if (!model_.is_variable(entry.name) && entry.name != time_name)
                model_.columns[entry.name] = formula;
        }
        if (entry.kind != Kind::Fixed && entry.kind != Kind::Derived) return;
        const Expression formula = formula_of(entry);
        model_.helpers.push_back({entry.name, default_symbol(entry.name), "", formula});
        if (const double value = constant(formula); std::isfinite(value))
            constants_[entry.name] = value;
        for (const std::string& name : symbols(formula)) {
            const Entry* used = find(name);
            if (entry.kind == Kind::Derived &&
                (used == nullptr ? name == time_name
                                 : used->kind == Kind::Variable || used->kind == Kind::Fixed)) {
                note(entry.line,
                     fmt::format(
                         "'{}' follows {} through the run, where XPPAUT would work it out once",
                         entry.name, name));
            } else if (used != nullptr && used > &entry && used->kind == entry.kind) {
                note(entry.line, fmt::format("'{}' is used before its own line; its present value "
                                             "is taken, where XPPAUT would take a stale one",
                                             name));
            }
        }
    }

    void set_start(const Entry& entry) {
        const Entry* variable = find(entry.name);
        if (variable == nullptr || variable->kind != Kind::Variable) {
            if (!entry.in_comment)
                note(entry.line, fmt::format("'{}' is no variable, so its initial value is ignored",
                                             entry.name));
            return;
        }
        if (entry.in_comment)
            note(entry.line, fmt::format("'{}' stands after a '#', and is still read, as in XPPAUT",
                                         entry.name));
        const double value =
            entry.kind == Kind::StartFormula ? constant(formula_of(entry)) : number_in(entry);
        if (!std::isfinite(value))
            throw InputError("an initial value may depend on parameters only, and must be finite");
        std::ranges::find(model_.variables, variable->name, &Quantity::name)->value = value;
    }

    void add_scenario(const Source::Set& set) {
        Changes changes;
        for (const Entry& entry : set.entries) {
            const Entry* known = find(entry.name);
            const std::optional<double> value = parse_number(entry.text);
            if (value && known != nullptr && model_.quantity(known->name) != nullptr)
                changes.values[known->name] = *value;
            if (value > 0 && lower_case(entry.name) == "total") changes.end_time = value;
        }
        if (changes == Changes() || model_.scenarios.size() >= max_scenarios ||
            find_named(model_.scenarios, set.name) != nullptr)
            return;
        const auto negative = [&](const auto& entry) {
            return entry.second < 0 && model_.is_variable(entry.first);
        };
        if (std::ranges::any_of(changes.values, negative)) model_.domain = Domain::Real;
        model_.scenarios.push_back({set.name, set.name, changes});
    }

    /// NaN unless it depends on parameters and numbers alone.
    [[nodiscard]] double constant(const Expression& formula) const {
        Values values;
        for (const std::string& name : symbols(formula)) {
            if (!constants_.contains(name)) return std::nan("");
            values[name] = constants_.at(name);
        }
        return formula.op() == Op::Number ? formula.number() : evaluate(formula, values).value;
    }

    [[nodiscard]] Expression value_of(const std::string& name, const Entry& user) const {
        const auto argument = std::ranges::find(user.arguments, name);
        if (user.kind == Kind::Function && argument != user.arguments.end())
            return argument_symbol(static_cast<std::size_t>(argument - user.arguments.begin()));
        if (name == time_name) return Expression::symbol(name) + Expression(start_time_);
        const Entry* entry = find(name);
        if (entry == nullptr && name == "pi") return Expression::symbol(name);
        if (entry != nullptr && entry->kind != Kind::Function)
            return Expression::symbol(entry->name);
        std::vector<std::string> known;
        for (const auto& [key, other] : declared_) known.push_back(key);
        throw InputError(entry == nullptr
                             ? unknown_name("name", name, known)
                             : fmt::format("'{}' is a function, and needs its arguments", name));
    }

    std::optional<Expression> call(const std::string& name,
                                   const std::vector<Expression>& arguments) {
        const Entry* function = find(name);
        if (function == nullptr || function->kind != Kind::Function) return std::nullopt;
        if (arguments.size() != function->arguments.size())
            throw InputError(fmt::format("'{}' takes {} arguments, not {}", name,
                                         function->arguments.size(), arguments.size()));
        return with_arguments(body_of(*function), arguments);
    }

    [[nodiscard]] Expression shifted(const std::string& name, long places) const {
        const Entry* first = find(name);
        if (first == nullptr || first->kind == Kind::Function)
            throw InputError(fmt::format("'{}' cannot be shifted", name));
        const std::vector<const Entry*>& family = families_.at(first->kind);
        const long position = std::ranges::lower_bound(family, first) - family.begin() + places;
        if (position < 0 || position >= std::ssize(family))
            throw InputError(
                fmt::format("nothing of its kind stands {} places after '{}'", places, name));
        return Expression::symbol(family[static_cast<std::size_t>(position)]->name);
    }

    Expression formula_of(const Entry& entry) {
        Expression formula = parse_formula(
            entry.text,
            {[&](const std::string& name) { return value_of(name, entry); },
             [this](const std::string& name, const std::vector<Expression>& arguments) {
                 return call(name, arguments);
             },
             [this](const std::string& name, long places) { return shifted(name, places); },
             [this](const Expression& part) { return constant(part); }});
        if ((total_size_ += formula.size()) > max_total_size)
            throw InputError(fmt::format(
                "together the formulas have more than {} operations once they are written out",
                max_total_size));
        return formula;
    }

    Expression body_of(const Entry& function) {
        constexpr std::size_t longest_chain = 12;
        if (const auto known = bodies_.find(&function); known != bodies_.end())
            return known->second;
        if (++calls_ > longest_chain)
            throw InputError(fmt::format(
                "'{}' calls itself, or a chain of more than {} functions that are defined later",
                function.name, longest_chain));
        const Expression body = at_line_of(function, [&] { return formula_of(function); });
        --calls_;
        return bodies_[&function] = body;
    }

    Source source_;
    std::string file_name_;
    Model model_;
    double start_time_ = 0;
    std::map<std::string, const Entry*> declared_;
    std::map<Kind, std::vector<const Entry*>> families_;
    std::map<const Entry*, Expression> bodies_;
    Values constants_{{"pi", std::numbers::pi}};
    std::set<std::size_t> noted_;
    std::size_t calls_ = 0;
    std::size_t total_size_ = 0;
};

}  // namespace
}  // namespace ode

Model parse_ode(std::string_view text, const std::string& file_name) {
    return ode::ModelBuilder(ode::read_source(text, file_name), file_name).build();
}

}  // namespace ecophase
