#include "core/model/natural_sizes.h"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace ecophase {
namespace {

/// Fills in the sizes that are zero, from the rates at the state that the known sizes make.
class SizeSpreader {
public:
    SizeSpreader(const System& system, const std::vector<double>& parameters, State& sizes)
        : system_(system),
          rates_(system.rate_program(), parameters),
          partials_(system.partial_program(), parameters),
          sizes_(sizes) {}

    /// False if no size could be added.
    bool spread() {
        load_inputs(rates_, sizes_);
        load_inputs(partials_, sizes_);
        slopes_ = partials_.estimate();
        State decay(sizes_.size());
        for (std::size_t k = 0; k < slopes_.size(); ++k) {
            const System::Partial& partial = system_.partials()[k];
            if (partial.row == partial.column && !system_.is_tally(partial.row))
                decay[partial.row] = magnitude(slopes_[k]);
        }
        const double fastest = std::ranges::max(decay);
        const double pace = fastest > 0 ? fastest : 1 / system_.model().end_time;
        return from_inflows(decay, pace) || from_effects(pace);
    }

private:
    static double magnitude(const Estimate& e) {
        return std::isnormal(e.value) && !e.vanishes() ? std::abs(e.value) : 0;
    }

    bool from_inflows(const State& decay, double pace) {
        const std::vector<Estimate> rates = rates_.estimate();
        bool added = false;
        for (std::size_t i = 0; i < sizes_.size(); ++i) {
            const double level = magnitude(rates[i]) / (decay[i] > 0 ? decay[i] : pace);
            if (sizes_[i] > 0 || !std::isnormal(level)) continue;
            sizes_[i] = level;
            added = true;
        }
        return added;
    }

    bool from_effects(double pace) {
        const State known = sizes_;
        for (std::size_t k = 0; k < slopes_.size(); ++k) {
            const System::Partial& partial = system_.partials()[k];
            if (partial.column == known.size() || known[partial.column] > 0 ||
                magnitude(slopes_[k]) == 0)
                continue;
            const double level = known[partial.row] * pace / magnitude(slopes_[k]);
            double& size = sizes_[partial.column];
            if (std::isnormal(level) && (size == 0 || level < size)) size = level;
        }
        return sizes_ != known;
    }

    const System& system_;
    Machine rates_;
    Machine partials_;
    State& sizes_;
    std::vector<Estimate> slopes_;
};

}  // namespace

State natural_sizes(const System& system, const std::vector<double>& parameters, State start) {
    assert(start.size() == system.size());
    // Each pass reaches one link further along a chain of empty classes.
    constexpr int most_passes = 32;
    State& sizes = start;
    for (double& size : sizes) size = std::abs(size);
    for (const std::size_t i : system.tallies()) sizes[i] = 1;
    const auto lacking = [&] { return std::ranges::count(sizes, 0.0) > 0; };
    if (!lacking()) return sizes;
    SizeSpreader spreader(system, parameters, sizes);
    for (int pass = 0; pass < most_passes && lacking(); ++pass) {
        if (!spreader.spread()) break;
    }
    const double largest = std::ranges::max(sizes);
    std::ranges::replace(sizes, 0.0, largest > 0 ? largest : 1.0);
    return sizes;
}

State natural_sizes(const Field& field) {
    const System& system = field.system();
    State start = field.start();
    for (std::size_t i = 0; i < start.size(); ++i)
        start[i] = std::max(std::abs(start[i]), std::abs(system.variable(i).value));
    return natural_sizes(system, system.parameters(field.values()), start);
}

}  // namespace ecophase
