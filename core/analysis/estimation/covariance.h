#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/analysis/estimation/noise_level.h"

namespace ecophase {

/// Unknowns that the data cannot, or can hardly, tell apart.
struct Confounding {
    enum class Decided : std::uint8_t { Product, Ratio, Sum, Difference, Combination };

    Indices unknowns;
    /// What the data do decide of them.
    Decided decided = Decided::Combination;
    /// Other values fit exactly as well. Otherwise they are two, with this correlation.
    bool exact = true;
    double correlation = 0;
};

/// The linear view of a fit's uncertainty: σ² (JᵀJ)⁻¹, in the values themselves.
class Covariance {
public:
    /// Nothing if the derivatives cannot be computed. Throws Cancelled.
    static std::optional<Covariance> at(const FitProblem& problem, const State& values,
                                        double loss);

    [[nodiscard]] const NoiseLevel& noise() const { return noise_; }
    /// The measurements, less the unknowns that they decide.
    [[nodiscard]] std::size_t freedom() const { return freedom_; }
    /// Of something with this gradient by the values. Nothing if it changes along a flat direction.
    [[nodiscard]] std::optional<double> standard_error(const State& gradient) const;
    [[nodiscard]] std::optional<double> standard_error(std::size_t unknown) const;
    /// NaN if either has no standard error.
    [[nodiscard]] double correlation(std::size_t a, std::size_t b) const;
    /// True if no measurement depends on it at all.
    [[nodiscard]] bool has_no_effect(std::size_t unknown) const {
        return normal_.norms[unknown] == 0;
    }
    [[nodiscard]] std::vector<Confounding> confoundings() const;

private:
    [[nodiscard]] Confounding::Decided decided_of(std::size_t a, std::size_t b, double trade) const;
    [[nodiscard]] double tie(std::size_t a, std::size_t b) const;
    [[nodiscard]] Indices group_of(std::size_t first) const;

    NormalInverse normal_;
    State values_;
    NoiseLevel noise_;
    std::size_t freedom_ = 0;
};

}  // namespace ecophase
