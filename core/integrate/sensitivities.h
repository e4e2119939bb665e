#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/integrate/sampler.h"
#include "core/model/sensitivity_system.h"

namespace ecophase {

/// Formulas along a run, and their derivatives by any of its parameters and initial values. Values
/// that follow those by `Model::initial` move with them. Immutable, so that threads can share it.
///
/// The derivatives come from the sensitivity equations where those hold, and otherwise from central
/// differences of whole runs, which keep about half the digits of the tolerance.
class Sensitivities {
public:
    /// Throws InputError.
    Sensitivities(std::shared_ptr<const System> system, Settings settings,
                  std::vector<Stage> stages, std::vector<Expression> formulas,
                  std::vector<std::string> names);

    [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
    /// True if every derivative has its sensitivity equations.
    [[nodiscard]] bool exact() const { return exact_.size() == names_.size(); }

    /// `at` has a value for each name.
    [[nodiscard]] Settings settings(const State& at) const;

    /// These two throw Cancelled.
    [[nodiscard]] Samples values(const State& at, std::span<const double> times,
                                 const OrbitOptions& options = {}) const;

    struct Slopes {
        /// For each name, in the shape of `Samples::values`. Empty if a run stops early.
        std::vector<Matrix> by_name;
        /// The steps that it took, each counted once for every name that it served.
        std::size_t work = 0;
    };
    [[nodiscard]] Slopes slopes(const State& at, std::span<const double> times,
                                const OrbitOptions& options = {}) const;

private:
    [[nodiscard]] Values speeds(std::size_t k, const Values& values) const;
    void add_exact(Slopes& slopes, const State& at, std::span<const double> times,
                   const OrbitOptions& options) const;
    [[nodiscard]] std::optional<Matrix> difference(std::size_t k, State at, const Samples& centre,
                                                   std::span<const double> times,
                                                   const OrbitOptions& options) const;

    Sampler plain_;
    Settings settings_;
    std::vector<Stage> stages_;
    std::vector<std::string> names_;
    /// For each name: itself, and then those that follow it, in their order of use.
    std::vector<std::vector<std::string>> moved_;
    Indices exact_;
    std::optional<SensitivitySystem> extended_;
    std::optional<Sampler> extended_sampler_;
};

}  // namespace ecophase
