#include "core/model/sensitivity_system.h"

#include <algorithm>
#include <utility>

#include "core/expression/differentiate.h"
#include "core/model/lags.h"

namespace ecophase {
namespace {

/// No formula can spell it.
std::string slope_name(const std::string& name, std::size_t direction) {
    return "d" + name + "/d" + std::to_string(direction + 1);
}

/// The derivative of resolved formulas in one direction.
class DirectionalDerivative {
public:
    DirectionalDerivative(const System& system, const std::vector<std::string>& moved,
                          std::size_t number)
        : system_(system) {
        for (const std::string& name : moved)
            speeds_[name] = Expression::symbol(slope_name(name, number));
        for (const std::string& name : system.names())
            speeds_[name] = Expression::symbol(slope_name(name, number));
        for (std::size_t k = 0; k < system.lags().size(); ++k) {
            const Expression& lag = system.lags()[k].formula;
            const std::string& name = system.opened()->names()[system.size() + k];
            speeds_[name] = fold(Op::Delay, {speeds_.at(lag[0].name()), lag[1]});
            lags_[name] = lag;
        }
    }

    [[nodiscard]] Expression of(const Expression& formula) const {
        const Expression opened = with_lags_named(system_, formula);
        std::vector<Expression> terms;
        for (const std::string& name : symbols(opened)) {
            if (const auto speed = speeds_.find(name); speed != speeds_.end())
                terms.push_back(substitute(differentiate(opened, name), lags_) * speed->second);
        }
        return sum_of(terms);
    }

private:
    const System& system_;
    Substitutions speeds_;
    Substitutions lags_;
};

}  // namespace

bool has_sensitivity_equations(const System& system, const std::vector<Expression>& formulas,
                               const std::vector<std::string>& moved) {
    std::vector<Expression> flowing = system.delayed_rates();
    for (const auto& [name, formula] : system.model().history)
        flowing.push_back(system.resolved(formula));
    std::vector<Expression> timing;
    for (const Expression& formula : flowing) {
        visit(formula, [&](const Expression& part) {
            if (is_stepwise(part.op()) || part.op() == Op::Mod) timing.push_back(part);
        });
    }
    flowing.insert(flowing.end(), formulas.begin(), formulas.end());
    for (Event event : system.events()) {
        if (event.set.empty()) continue;
        for (const auto& [name, formula] : std::exchange(event.set, {})) flowing.push_back(formula);
        std::ranges::copy(event.formulas(), std::back_inserter(timing));
    }
    for (const System::Lag& lag : lags_in(system, flowing)) timing.push_back(lag.formula[1]);
    return std::ranges::none_of(timing, [&](const Expression& formula) {
        return std::ranges::any_of(symbols(formula), [&](const std::string& name) {
            return system.index(name) || std::ranges::count(moved, name) > 0;
        });
    });
}

SensitivitySystem::SensitivitySystem(const System& system, const std::vector<Expression>& formulas,
                                     const std::vector<std::vector<std::string>>& moved) {
    const Model& plain = system.model();
    Model model{.domain = Domain::Real, .end_time = plain.end_time, .parameters = plain.parameters};
    model.events = system.events();
    for (std::size_t i = 0; i < system.size(); ++i) {
        const std::string& name = system.names()[i];
        model.variables.push_back(system.variable(i));
        model.equations[name] = system.delayed_rates()[i];
        if (plain.history.contains(name))
            model.history[name] = system.resolved(plain.history.at(name));
    }
    for (std::size_t k = 0; k < moved.size(); ++k) {
        const DirectionalDerivative direction(system, moved[k], k);
        for (const std::string& name : moved[k]) {
            if (!plain.is_variable(name)) model.parameters.push_back({slope_name(name, k)});
        }
        for (std::size_t i = 0; i < system.size(); ++i) {
            const std::string& name = system.names()[i];
            model.variables.push_back({slope_name(name, k)});
            model.equations[slope_name(name, k)] = direction.of(system.delayed_rates()[i]);
            if (plain.history.contains(name))
                model.history[slope_name(name, k)] = direction.of(model.history.at(name));
        }
        for (std::size_t e = 0; e < model.events.size(); ++e) {
            for (const auto& [name, formula] : system.events()[e].set)
                model.events[e].set[slope_name(name, k)] = direction.of(formula);
        }
        for (const Expression& formula : formulas) slopes_.push_back(direction.of(formula));
    }
    // As columns, their delays are kept track of.
    for (std::size_t k = 0; k < slopes_.size(); ++k) model.columns[std::to_string(k)] = slopes_[k];
    system_ = std::make_shared<const System>(std::make_shared<const Model>(std::move(model)), "",
                                             std::set<std::string>(), System::Laws::Ignore);
}

Values SensitivitySystem::values(Values plain, const std::vector<Values>& speeds) const {
    for (std::size_t k = 0; k < speeds.size(); ++k) {
        for (const auto& [name, speed] : speeds[k]) plain[slope_name(name, k)] = speed;
    }
    for (const std::string& name : system_->names()) plain.emplace(name, 0);
    return plain;
}

}  // namespace ecophase
