#pragma once

#include <span>
#include <vector>

#include "core/analysis/management/scheduled_run.h"
#include "core/expression/kernel/hot_program.h"

namespace ecophase {

/// A variable that the parameter could drive below zero. It pays `weight` × (shortfall / floor)²
/// at each point of the mesh at which it is under its floor.
struct StockFloor {
    std::size_t variable = 0;
    double floor = 0;
    double weight = 0;
};

/// The objective on a fixed mesh, by Dormand and Prince's steps, with its exact gradient from the
/// same steps taken backwards. That discrete adjoint is the costate λ of Pontryagin's principle,
/// λ′ = −∂H/∂x with λ(T) = 0 and H = F + λ·f. For one thread at a time.
class Adjoint {
public:
    explicit Adjoint(const ControlProblem& problem);

    /// It must rise from 0 to the end time, and hold the times of the schedules to come.
    void set_mesh(std::vector<double> times);
    [[nodiscard]] std::size_t steps() const { return times_.size() - 1; }
    void add_floor(const StockFloor& floor) { floors_.push_back(floor); }
    [[nodiscard]] const std::vector<StockFloor>& floors() const { return floors_; }

    /// NaN if the steps fail. The gradient has an entry for each of the schedule.
    double evaluate(const Schedule& schedule, std::span<double> gradient);

    /// ∫ (H − min H) dt, with the minimum over the whole range of the parameter. It is zero where
    /// the principle holds, and otherwise what a change could gain to first order.
    double hamiltonian_gap(const Schedule& schedule);
    /// The floors that the last schedule has pressed on.
    [[nodiscard]] Indices pressed() const;

private:
    /// Where a stage lies on the schedule.
    struct Moment {
        double time = 0;
        std::size_t left = 0;
        double share = 0;
    };

    [[nodiscard]] Moment moment_of(std::size_t step, std::size_t stage, std::size_t values) const;
    /// The rates, and then F.
    void rates(const double* x, double control, double t, double* out);
    double forward(const Schedule& schedule);
    void backward(const Schedule& schedule, std::span<double> gradient);
    void step_back(const Schedule& schedule, std::size_t step, State& costate,
                   std::span<double> gradient);
    /// That of stage 0 is the state at the start of the step.
    double* stage_state(std::size_t step, std::size_t stage);

    const ControlProblem& problem_;
    std::size_t n_;
    Program rate_program_;
    Program pull_program_;
    HotProgram hot_rates_;
    HotProgram hot_pulls_;
    Machine rates_;
    Machine pulls_;
    std::vector<StockFloor> floors_;
    std::vector<double> times_;
    State states_;
    /// At the start of each step.
    State costates_;
    /// A row of n + 1 for each stage.
    State slopes_;
};

}  // namespace ecophase
