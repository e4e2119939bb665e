#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/analysis/estimation/covariance.h"
#include "core/analysis/estimation/misfit.h"

/// The best fit of a session's free values to its data, with its uncertainty. See docs/data.md.
namespace ecophase {

/// A fitted value, or something that follows from them.
struct FittedValue {
    /// Of a parameter or a variable; otherwise "r0", "r0_NAME" or "threshold".
    std::string name;
    double value = 0;
    /// Nothing where other values fit exactly as well. Infinite for one that has run off.
    std::optional<double> se;
    /// The ends of its 95% profile-likelihood interval. Nothing where the data set none, or it
    /// could not be found. A value that keeps its sign has 0 for a lower end that the data do not
    /// set.
    std::optional<double> low;
    std::optional<double> high;
    /// The search for an end was lost, so it is not known whether there is one.
    bool lost = false;
    bool no_effect = false;
    /// The data pull it to zero, below which it was not let.
    bool at_zero = false;
    /// It was to keep its sign, but the data clearly ask for the other.
    bool turned = false;
};

/// The pointwise 95% confidence band of one measured curve, by the delta method. It holds the
/// curve, and not the measurements. NaN where the data do not decide it.
struct FitBand {
    std::vector<double> middle;
    std::vector<double> low;
    std::vector<double> high;
};

struct Fit {
    /// With the fitted values.
    Session session;
    std::shared_ptr<const System> system;
    /// It has no measurements while the search is under way.
    Misfit misfit;
    /// In the order of `free_names`. Empty if no start had a loss: `misfit` then says why.
    std::vector<FittedValue> estimates;
    /// R₀ of each disease, and the value of the harvest or control that ends disease.
    std::vector<FittedValue> derived;
    bool has_intervals = false;
    bool finished = false;
    bool converged = false;
    /// Every derivative came from the sensitivity equations.
    bool exact_gradient = false;
    /// Both are zero if the values were only assessed.
    std::size_t starts = 0;
    std::size_t agreeing = 0;
    /// Other values that the data allow as well, outside the intervals.
    std::vector<Values> rivals;
    std::size_t freedom = 0;
    NoiseLevel noise;
    /// For counts: Pearson's χ² over the freedom, if that is clearly above 1.
    std::optional<double> overdispersion;
    Matrix correlations;
    std::vector<Confounding> confoundings;
    /// One band for each measured series, at these times.
    std::vector<double> band_times;
    std::vector<FitBand> bands;

    /// The fitted values, by name.
    [[nodiscard]] Values values() const;
    /// True if it is the fit of that session as it stands.
    [[nodiscard]] bool holds_for(const Session& other) const;
};

inline constexpr std::size_t max_fit_starts = 10'000;

struct FitOptions {
    /// With 1, it is one local search from the present values. With 0 it goes on until enough
    /// agree.
    std::size_t starts = 0;
    /// False leaves out the profiles, R₀ and the threshold.
    bool intervals = true;
    Cancellation cancelled;
    /// Is given what there is so far: better values, and then more intervals. May be empty.
    std::function<void(const Fit&)> on_the_way;
    /// For sliders: the values keep no more digits than the data can tell, and at least four.
    bool round_values = false;
};

/// Throws InputError as `fit_problem` does, and Cancelled.
Fit fit_data(const Session& session, const FitOptions& options = {});

/// The same without a search, if the present values are a fit already, to within a tenth of their
/// standard errors.
std::optional<Fit> assess_fit(const Session& session, const FitOptions& options = {});

}  // namespace ecophase
