#include "core/analysis/continuation/family.h"

#include <cmath>

#include "core/expression/differentiate.h"

namespace ecophase {

Family::Family(const Field& field, std::string parameter, Range range)
    : field_(field), parameter_(std::move(parameter)), range_(range) {
    std::vector<Expression> slopes;
    for (std::size_t i = 0; i < field.size(); ++i) {
        slopes.push_back(differentiate(system().rates()[i], parameter_));
        sizes_.push_back(typical_size(system(), i));
    }
    slopes_ = system().compiled(slopes);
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
    State result;
    for (std::size_t i = 0; i < x.size(); ++i)
        result.push_back(std::max(std::abs(x[i]), 0.15 * sizes_[i]));
    result.push_back(range_.width() / 6);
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
