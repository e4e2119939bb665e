#include "core/analysis/continuation/family.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <iterator>

#include "core/expression/differentiate.h"
#include "core/model/conservation.h"

namespace ecophase {
namespace {

/// Above this share of its usual size, a variable is measured against itself.
constexpr double least_unit_share = 0.15;
/// A branch that lies along a kink strays from it by less than this share of each variable.
constexpr double on_kink_share = 1e-13;

std::vector<Family::Total> totals_of(const System& system) {
    const std::vector<State>& laws = system.conservation_laws();
    std::vector<Family::Total> totals;
    for (const State& law : laws) {
        // The tied system has one more parameter for each total.
        const std::vector<Quantity>& parameters = system.tied()->model().parameters;
        const std::string& name = parameters[parameters.size() - laws.size() + totals.size()].name;
        Family::Total total{law};
        for (const std::size_t i : nonzero(law)) {
            if (symbols(system.tied()->rates()[i]).contains(name)) total.carrier = i;
        }
        totals.push_back(std::move(total));
    }
    return totals;
}

}  // namespace

Family::Family(const Field& field, std::string parameter, Range range)
    : field_(within_totals(field, field.start())),
      parameter_(std::move(parameter)),
      range_(range),
      totals_(totals_of(field.system())) {
    assert(field.values().contains(parameter_));
    assert(range.low <= range.high);
    std::vector<Expression> slopes;
    std::vector<Expression> corners;
    for (std::size_t i = 0; i < field.size(); ++i) {
        const Expression& rate = system().rates()[i];
        slopes.push_back(differentiate(rate, parameter_));
        std::ranges::copy(kinks(rate), std::back_inserter(corners));
        sizes_.push_back(typical_size(system(), i));
    }
    slopes_ = system().compiled(slopes);
    if (!corners.empty()) kinks_ = system().compiled(corners);
}

bool Family::is_pull(const Mode& mode) const {
    const double pull = pull_rate(system().model());
    return !totals_.empty() && std::abs(mode.eigenvalue + pull) < 1e-7 * pull;
}

Indices Family::equations_on(const Indices& face) const {
    Indices equations = face;
    for (const Total& total : totals_) {
        if (!has(face, total.carrier) && any_nonzero(total.law, face))
            equations.push_back(total.carrier);
    }
    return equations;
}

std::vector<int> Family::kink_sides(const State& x, double value) const {
    if (!kinks_) return {};
    Machine machine = at(value).machine(*kinks_);
    load_inputs(machine, x);
    std::vector<int> sides;
    for (const Estimate& gap : machine.estimate(root_within(x, on_kink_share).uncertainty)) {
        const int sign = gap.value > 0 ? 1 : -1;
        sides.push_back(gap.vanishes() ? 0 : sign);
    }
    return sides;
}

void Family::fit_sizes(const std::vector<Branch::Point>& points) {
    for (std::size_t i = 0; i < sizes_.size(); ++i) {
        State values;
        for (const Branch::Point& point : points) {
            if (point.state[i] != 0) values.push_back(std::abs(point.state[i]));
        }
        std::ranges::sort(values);
        if (!values.empty()) sizes_[i] = 2 * values[values.size() * 3 / 4];
    }
}

State Family::units(const State& x) const {
    assert(x.size() == sizes_.size());
    State result;
    for (std::size_t i = 0; i < x.size(); ++i)
        result.push_back(std::max(std::abs(x[i]), least_unit_share * sizes_[i]));
    result.push_back(range_.width() / units_in_range);
    return result;
}

double Family::distance(const Branch::Point& a, const Branch::Point& b) const {
    const State unit = units(a.state);
    double sum = std::pow((a.value - b.value) / unit.back(), 2);
    for (std::size_t i = 0; i < a.state.size(); ++i)
        sum += std::pow((a.state[i] - b.state[i]) / unit[i], 2);
    return std::sqrt(sum);
}

}  // namespace ecophase
