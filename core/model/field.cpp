#include "core/model/field.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "core/model/empty_groups.h"

namespace ecophase {
namespace {

/// Two distances from a zero, far below any population. Their squares are still numbers.
constexpr double near_zero = 1e-100;
constexpr double nearer_zero = 1e-140;
/// So near, a limit is reached to within rounding.
constexpr double near_agreement = 1e-12;
/// A relative step to either side, at which a 0/0 still has ten digits.
constexpr double side_step = 1e-6;
/// What that step may change, in a rate a hundred times as steep as it is large.
constexpr double side_agreement = 1e-4;
/// A rate that falls this much between the two distances goes to zero, if as slowly as x^0.075.
constexpr double vanishing_ratio = 1e-3;

}  // namespace

void load_inputs(Machine& machine, std::span<const double> x, double t) {
    const std::span<double> inputs = machine.inputs();
    for (std::size_t i = 0; i < x.size(); ++i) inputs[i] = x[i];
    inputs.back() = t;
}

Field::Field(std::shared_ptr<const System> system, Values values)
    : system_(std::move(system)),
      values_(std::move(values)),
      parameters_(system_->parameters(values_)),
      start_(system_->start(values_)),
      rates_(system_->rate_program(), parameters_, system_->hot_rates()),
      partials_(system_->partial_program(), parameters_, system_->hot_partials()),
      kinks_(system_->kink_program(), parameters_),
      partial_values_(system_->partials().size()) {
    empty_inputs_ = inputs_to_take_as_empty(*this);
    for (Machine* machine : {&rates_, &partials_, &kinks_}) machine->take_as_empty(empty_inputs_);
}

Machine Field::machine(const Program& program) const {
    Machine result(program, parameters_);
    // The inputs of a program with lags are numbered otherwise.
    if (program.varying_count > size() + 1) return result;
    result.take_as_empty(empty_inputs_);
    return result;
}

Field Field::started_at(const State& x) const {
    assert(x.size() == size());
    Values values = values_;
    for (std::size_t i = 0; i < size(); ++i) values[system_->names()[i]] = x[i];
    return {system_, std::move(values)};
}

Field Field::with(const std::string& name, double value) const {
    Values values = values_;
    values.at(name) = value;
    return {system_, std::move(values)};
}

void Field::rates(std::span<const double> x, double t, std::span<double> out) {
    assert(x.size() == size() && out.size() == size());
    load_inputs(rates_, x, t);
    rates_.run(out);
    if (std::ranges::any_of(out, [](double rate) { return std::isnan(rate); })) {
        take_limits(x, t, out);
    }
}

State Field::rates(std::span<const double> x, double t) {
    State out(size());
    rates(x, t, out);
    return out;
}

/// A limit is accepted if probes from two directions agree on it. Probes on both sides settle
/// forms like v/(exp(v) - 1); probes very near zero settle x*y/(x+y) and x*ln(x).
void Field::take_limits(std::span<const double> x, double t, std::span<double> out) {
    const auto probe = [&](double distance, double slant) {
        load_inputs(rates_, x, t);
        double weight = 1;
        for (double& input : rates_.inputs()) {
            input += distance * weight * (input == 0 ? 1 : std::abs(input));
            weight = 1 + std::fmod(weight + slant, 1.0);
        }
        State result(size());
        rates_.run(result);
        return result;
    };
    const State near = probe(near_zero, 0.618);
    const State nearer = probe(nearer_zero, 0.277);
    const State above = probe(side_step, 0.618);
    const State below = probe(-side_step, 0.618);
    const State aside = probe(side_step, 0.277);
    const auto agree = [](double a, double b, double tolerance) {
        return std::isfinite(a) && std::abs(a - b) < tolerance * std::abs(a);
    };
    for (std::size_t i = 0; i < size(); ++i) {
        if (!std::isnan(out[i])) continue;
        if (agree(near[i], nearer[i], near_agreement)) {
            out[i] = nearer[i];
        } else if (agree(above[i], below[i], side_agreement) &&
                   agree(above[i], aside[i], side_agreement)) {
            out[i] = (above[i] + below[i]) / 2;
        } else if (std::isfinite(near[i]) &&
                   std::abs(nearer[i]) <= vanishing_ratio * std::abs(near[i])) {
            out[i] = 0;
        }
    }
}

std::vector<Estimate> Field::rate_estimates(std::span<const double> x,
                                            std::span<const double> input_errors) {
    load_inputs(rates_, x);
    std::vector<Estimate> result = rates_.estimate(input_errors);
    const auto undefined = [](const Estimate& e) { return std::isnan(e.value + e.error); };
    if (std::ranges::none_of(result, undefined)) return result;

    // Beside a 0/0 the bound is defined, and as large as the other terms make it.
    const State limit = rates(x);
    State beside(x.begin(), x.end());
    std::ranges::replace(beside, 0.0, nearer_zero);
    load_inputs(rates_, beside);
    const std::vector<Estimate> nearby = rates_.estimate(input_errors);
    for (std::size_t i = 0; i < size(); ++i) {
        if (undefined(result[i])) result[i] = {limit[i], nearby[i].error};
    }
    return result;
}

Matrix Field::jacobian(std::span<const double> x, double t, State* by_time) {
    assert(x.size() == size());
    load_inputs(partials_, x, t);
    partials_.run(partial_values_);
    Matrix result(size(), size());
    if (by_time != nullptr) by_time->assign(size(), 0.0);
    for (std::size_t k = 0; k < partial_values_.size(); ++k) {
        const System::Partial& partial = system_->partials()[k];
        if (partial.column < size()) {
            result(partial.row, partial.column) = partial_values_[k];
        } else if (by_time != nullptr) {
            (*by_time)[partial.row] = partial_values_[k];
        }
    }
    return result;
}

MatrixEstimate Field::jacobian_estimate(std::span<const double> x,
                                        std::span<const double> input_errors) {
    load_inputs(partials_, x);
    const std::vector<Estimate> entries = partials_.estimate(input_errors);
    MatrixEstimate result{Matrix(size(), size()), Matrix(size(), size())};
    for (std::size_t k = 0; k < entries.size(); ++k) {
        const System::Partial& partial = system_->partials()[k];
        if (partial.column == size()) continue;
        result.value(partial.row, partial.column) = entries[k].value;
        result.error(partial.row, partial.column) = entries[k].error;
    }
    return result;
}

bool Field::on_kink(std::span<const double> x, std::span<const double> input_errors) {
    load_inputs(kinks_, x);
    return std::ranges::any_of(kinks_.estimate(input_errors), &Estimate::vanishes);
}

}  // namespace ecophase
